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

    private static Node Chain(int depth) => new() { Value = depth, Next = depth == 1 ? null : Chain(depth - 1) };
}
