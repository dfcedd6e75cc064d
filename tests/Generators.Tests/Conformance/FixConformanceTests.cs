using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests.Conformance;

/// <summary>Every dictionary in the conformance data is compiled whole, without a warning, and then runs every vector that names it.</summary>
[Trait("Conformance", "Fix")]
public class FixConformanceTests
{
    private static readonly ConcurrentDictionary<string, Lazy<Catalog>> Compiled = new();

    private delegate IFixMessage Reader(ReadOnlySpan<byte> source, CodecOptions options);

    private delegate FixRejection Validator(ReadOnlySpan<byte> source, CodecOptions options);

    public static TheoryData<string> Dictionaries => [.. FixVectors.Dictionaries];

    [SkippableTheory]
    [MemberData(nameof(Dictionaries))]
    public void ValidMessagesAreReadToTheirValuesAndComeBackThroughEveryFormat(string dictionary)
    {
        var catalog = Open(dictionary);
        var reused = new Dictionary<Type, IFixMessage>();
        FixVectors.ForEach(FixVectors.Read(valid: true).Where(vector => vector.Dictionary == dictionary), vector =>
        {
            var message = catalog.Read(vector.Bytes, null);
            AssertValues(vector.Fields, FixValues.Of(message));
            Assert.Null(catalog.Validate(vector.Bytes, null));

            reused.TryAdd(message.GetType(), (IFixMessage)Activator.CreateInstance(message.GetType()));
            FixCodec.ReadInto(vector.Bytes, reused[message.GetType()]);
            Assert.Equal(message, reused[message.GetType()]);

            byte[] written = FixCodec.ToArray(message);
            Assert.Equal(SortedFields(vector.Bytes), SortedFields(written));
            AssertValues(vector.Fields, FixValues.Of(catalog.Read(written, null)));
            Assert.Null(catalog.Validate(written, null));
            typeof(FixConformanceTests).GetMethod(nameof(AssertOtherFormats), BindingFlags.NonPublic | BindingFlags.Static).MakeGenericMethod(message.GetType())
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [message, vector, written], null);
        });
    }

    [SkippableFact]
    public void InvalidMessagesAreRefused()
    {
        FixVectors.Require();
        var vectors = FixVectors.Read(valid: false);
        Assert.NotEmpty(vectors);
        FixVectors.ForEach(vectors, vector =>
        {
            var catalog = Open(vector.Dictionary);
            Assert.NotNull(catalog.Validate(vector.Bytes, null));
            Assert.True(Record.Exception(() => catalog.Read(vector.Bytes, null)) is null or WireFormatException);
        });
    }

    [SkippableFact]
    public void EveryVectorHasItsDictionary()
    {
        FixVectors.Require();
        var vectors = FixVectors.Read(valid: true);
        Assert.NotEmpty(vectors);
        Assert.Empty(vectors.Select(vector => vector.Dictionary).Except(FixVectors.Dictionaries));
    }

    private static void AssertOtherFormats<T>(T message, FixVector vector, byte[] written)
        where T : IFixMessage<T>
    {
        T[] copies =
        [
            JsonCodec.Read<T>(JsonCodec.ToArray(message)), MessagePackCodec.Read<T>(MessagePackCodec.ToArray(message)), TaggedCodec.Read<T>(TaggedCodec.ToArray(message)), T.DeepCopy(message),
        ];
        Assert.All(copies, copy => Assert.Equal(written, FixCodec.ToArray(copy)));
        Assert.All(copies, copy => Assert.Equal(message, copy));
        AssertValues(vector.Fields, FixValues.OfView(typeof(T), "FixView", vector.Bytes, Encoding.Latin1));
        AssertValues(vector.Fields, FixValues.OfView(typeof(T), "View", TaggedCodec.ToArray(message), Encoding.UTF8));
    }

    // BodyLength may have been padded, and with it the CheckSum changes.
    private static IEnumerable<string> SortedFields(byte[] message) =>
        Encoding.Latin1.GetString(message).Split('\x01')[..^2].Where((_, index) => index != 1).Order(StringComparer.Ordinal);

    private static void AssertValues(JsonElement expected, Dictionary<int, object> actual)
    {
        var fields = expected.EnumerateArray().Select(field => (Tag: field[0].GetInt32(), Value: field[1])).Where(field => field.Tag is not (8 or 9 or 10 or 35)).ToList();

        // The length of data is no field of its own.
        fields = [.. fields.Where((field, index) => actual.ContainsKey(field.Tag) || index + 1 == fields.Count || actual.GetValueOrDefault(fields[index + 1].Tag) is not byte[])];
        Assert.Equal(fields.Select(field => field.Tag).Order(), actual.Keys.Order());
        foreach (var (tag, value) in fields)
        {
            if (value.ValueKind == JsonValueKind.Array)
            {
                var entries = Assert.IsType<List<Dictionary<int, object>>>(actual[tag]);
                Assert.Equal(value.GetArrayLength(), entries.Count);
                Assert.All(entries, (entry, index) => AssertValues(value[index], entry));
            }
            else
            {
                Assert.Equal((tag, Normal(value.GetString(), actual[tag])), (tag, FixValues.Text(actual[tag])));
            }
        }
    }

    private static string Normal(string text, object actual) => actual is long ? long.Parse(text, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
        : actual is decimal ? decimal.Parse(text, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
        : text;

    private static Catalog Open(string dictionary)
    {
        FixVectors.Require();
        return Compiled.GetOrAdd(dictionary, _ => new Lazy<Catalog>(() =>
        {
            var project = new TestProject().Dictionary(Load(dictionary), transport: FixVectors.TransportOf(dictionary) is { } transport ? Load(transport) : null);
            var methods = project.Load().GetType("Test.FixMessages", throwOnError: true);
            return new Catalog(methods.GetMethod("Read").CreateDelegate<Reader>(), methods.GetMethod("Validate", [typeof(ReadOnlySpan<byte>), typeof(CodecOptions)]).CreateDelegate<Validator>());
        })).Value;

        static SourceText Load(string name)
        {
            using var stream = File.OpenRead(FixVectors.PathOf(name));
            return SourceText.From(stream);
        }
    }

    private sealed record Catalog(Reader Read, Validator Validate);
}
