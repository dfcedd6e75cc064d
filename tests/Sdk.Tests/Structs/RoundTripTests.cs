using CsCheck;

namespace Tickwire.Tests.Structs;

public class RoundTripTests
{
    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void ScalarsComeBackExactly(string format) => AssertRoundTrips(format, Values.AllScalars);

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void SetUnsetAndNullStayApart(string format) => AssertRoundTrips(format, Values.AllOptionals);

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void CollectionsComeBack(string format) => AssertRoundTrips(format, AwkwardValues.AllCollections);

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void UntypedConvertedGenericAndSchemaTypesComeBack(string format) => AssertRoundTrips(format, AwkwardValues.AllForeign);

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void SubtypesComeBack(string format) => AssertRoundTrips(format, AwkwardValues.Portfolios);

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void DamagedInputIsReadOrRefusedAndNeverThrowsAnythingElse(string name)
    {
        AssertSurvivesDamage(Format.Named(name), Values.AllScalars);
        AssertSurvivesDamage(Format.Named(name), AwkwardValues.AllCollections);
        AssertSurvivesDamage(Format.Named(name), AwkwardValues.AllForeign);
        AssertSurvivesDamage(Format.Named(name), AwkwardValues.Portfolios);
    }

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void ReadingAnEqualValueAgainAllocatesNothing(string name) => Gen.Select(Values.AllScalars, Values.AllOptionals).ForAll(count: 30, check: values =>
    {
        var format = Format.Named(name);
        byte[] scalars = format.ToArray(values.Item1), optionals = format.ToArray(values.Item2);
        Assert.Equal(0, Allocations.Of(() =>
        {
            format.ReadInto(scalars, values.Item1);
            format.ReadInto(optionals, values.Item2);
        }));
    });

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void NestingPastTheLimitIsAnError(string name)
    {
        var format = Format.Named(name);
        var deeper = new CodecOptions { MaxDepth = 65 };
        Assert.Equal(Chain(64), format.RoundTrip(Chain(64)));
        Assert.Contains("MaxDepth", Assert.Throws<InvalidOperationException>(() => format.ToArray(Chain(65))).Message);

        byte[] bytes = format.ToArray(Chain(65), deeper);
        Assert.Contains("MaxDepth", Assert.Throws<WireFormatException>(() => format.Read<Node>(bytes)).Cause);
        Assert.Equal(Chain(65), format.Read<Node>(bytes, deeper));
    }

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void ACycleIsAnErrorWhateverTheLimit(string name)
    {
        var node = new Node();
        node.Children = [node];
        Assert.Contains("contains itself", Assert.Throws<InvalidOperationException>(() => Format.Named(name).ToArray(node)).Message);
        Assert.Contains("stack", Assert.Throws<InvalidOperationException>(() => Format.Named(name).ToArray(node, new CodecOptions { MaxDepth = int.MaxValue })).Message);
    }

    [Fact]
    public void ACycleNeverOverflowsTheStack()
    {
        Node left = new(), right = new();
        (left.Next, right.Next) = (left, right);
        Assert.EndsWith("Next = ..., Children = <unset> }, Children = <unset> }", left.ToString(), StringComparison.Ordinal);
        Assert.Throws<InsufficientExecutionStackException>(() => left.Equals(right));
        Assert.Throws<InsufficientExecutionStackException>(() => left.GetHashCode());
        Assert.Throws<InsufficientExecutionStackException>(left.DeepCopy);
    }

    /// <summary>Compares the tagged bytes too, which keep what equality ignores: a decimal's scale, a time's kind and offset, the sign of zero.</summary>
    internal static void AssertRoundTrips<T>(string name, Gen<T> values)
        where T : class, IStruct<T>, new()
    {
        var format = Format.Named(name);
        var reused = new T();
        values.ForAll(value =>
        {
            byte[] bytes = format.ToArray(value);
            format.ReadInto(bytes, reused);
            foreach (var read in new[] { format.Read<T>(bytes), reused })
            {
                Assert.Equal(value.ToString(), read.ToString());
                Assert.Equal(value, read);
                Assert.Equal(value.GetHashCode(), read.GetHashCode());
                Assert.Equal(TaggedCodec.ToArray(value), TaggedCodec.ToArray(read));
            }
        });
    }

    private static void AssertSurvivesDamage<T>(Format format, Gen<T> values)
        where T : IStruct<T> => Gen.Select(values, Gen.Select(Gen.Int[0, int.MaxValue], Gen.Byte).Array[8]).ForAll(count: 150, check: input =>
    {
        byte[] bytes = format.ToArray(input.Item1);
        Assert.Throws<WireFormatException>(() => format.Read<T>(bytes[..(input.Item2[0].Item1 % bytes.Length)]));
        foreach (var (position, value) in input.Item2)
        {
            byte[] damaged = [.. bytes];
            damaged[position % bytes.Length] = value;
            var refusal = Record.Exception(() => format.Read<T>(damaged));
            Assert.True(refusal is null or WireFormatException, refusal?.ToString());
        }
    });

    private static Node Chain(int depth) => new() { Value = depth, Next = depth == 1 ? null : Chain(depth - 1) };
}
