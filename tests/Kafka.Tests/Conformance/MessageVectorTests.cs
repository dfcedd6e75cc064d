using System.Buffers;
using System.Text.Json;

namespace Tickwire.Tests.Conformance;

/// <summary>Our own schemas and error codes, against what Apache Kafka's Java classes wrote from theirs.</summary>
[Trait("Conformance", "Kafka")]
public class MessageVectorTests
{
    // Apache renamed these and their fields after 3.9. Our schemas have the newer names.
    private static readonly Dictionary<string, string> NewNames = new()
    {
        ["ListClientMetricsResourcesRequest"] = nameof(ListConfigResourcesRequest),
        ["ListClientMetricsResourcesResponse"] = nameof(ListConfigResourcesResponse),
    };

    public static TheoryData<string> VectorFiles => KafkaData.Find("vectors.jsonl.gz");

    public static TheoryData<string> HeaderFiles => KafkaData.Find("headers.json");

    public static TheoryData<string> ErrorFiles => KafkaData.Find("errors.json");

    [SkippableTheory]
    [MemberData(nameof(VectorFiles))]
    public void VectorsAreWrittenBack(string file) => KafkaData.Check(Ours(file), vector =>
    {
        var (message, bytes) = (DescriptorOf(vector).Create(), KafkaData.BytesOf(vector));
        Assert.Equal(bytes.Length, message.Read(bytes, VersionOf(vector)));
        Assert.Equal(bytes, BytesOf(message, VersionOf(vector)));
    });

    /// <summary>Two fields of one type may change places and still write the same bytes back.</summary>
    [SkippableTheory]
    [MemberData(nameof(VectorFiles))]
    public void VectorsGiveTheirJson(string file) => KafkaData.Check(Ours(file).Where(vector => !NewNames.ContainsKey(vector.GetProperty("message").GetString())), vector =>
    {
        var message = DescriptorOf(vector).Create();
        message.Read(KafkaData.BytesOf(vector), VersionOf(vector));
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            message.WriteJson(writer, VersionOf(vector));
        }

        Assert.Null(FirstDifference(vector.GetProperty("json"), JsonElement.Parse(json.WrittenSpan)));
    });

    [SkippableTheory]
    [MemberData(nameof(VectorFiles))]
    public void ANewMessageWritesTheDefaultVector(string file) => KafkaData.Check(
        Ours(file).Where(vector => vector.GetProperty("kind").ValueEquals("default")),
        vector => Assert.Equal(KafkaData.BytesOf(vector), BytesOf(DescriptorOf(vector).Create(), VersionOf(vector))));

    [SkippableTheory]
    [MemberData(nameof(HeaderFiles))]
    public void HeaderVersionsAgree(string file) => KafkaData.Check(KafkaData.Cases(file).Where(api => KafkaMessages.FindApi(api.GetProperty("apiKey").GetInt16()) is not null), expected =>
    {
        var api = KafkaMessages.FindApi(expected.GetProperty("apiKey").GetInt16());
        foreach (var entry in expected.GetProperty("versions").EnumerateArray())
        {
            short version = VersionOf(entry);
            Assert.True(api.Versions.Contains(version));
            Assert.Equal((entry.GetProperty("requestHeaderVersion").GetInt16(), entry.GetProperty("responseHeaderVersion").GetInt16()), (api.RequestHeaderVersion(version), api.ResponseHeaderVersion(version)));
        }
    });

    [SkippableTheory]
    [MemberData(nameof(ErrorFiles))]
    public void ErrorsHaveTheirCodesNamesAndRetriability(string file) => KafkaData.Check(KafkaData.Cases(file), expected =>
    {
        var (error, name) = ((KafkaError)expected.GetProperty("code").GetInt16(), expected.GetProperty("name").GetString());
        Assert.Equal((name, expected.GetProperty("retriable").GetBoolean()), (error.WireName, error.IsRetriable));
        Assert.True(KafkaErrors.TryParse(name, out var parsed));
        Assert.Equal(error, parsed);
    });

    /// <summary>We have no schemas for what only brokers and controllers send each other.</summary>
    private static IEnumerable<JsonElement> Ours(string file) => KafkaData.Cases(file).Where(vector => DescriptorOf(vector) is not null);

    private static KafkaMessageDescriptor DescriptorOf(JsonElement vector) =>
        vector.GetProperty("message").GetString() is var name ? KafkaMessages.Find(NewNames.GetValueOrDefault(name, name)) : null;

    private static short VersionOf(JsonElement vector) => vector.GetProperty("version").GetInt16();

    private static byte[] BytesOf(IKafkaMessage message, short version)
    {
        byte[] bytes = new byte[message.SizeOf(version)];
        message.Write(bytes, version);
        return bytes;
    }

    /// <summary>Compares floats by value, since Java spells some with other digits.</summary>
    private static string FirstDifference(JsonElement expected, JsonElement actual) => expected.ValueKind switch
    {
        _ when expected.ValueKind != actual.ValueKind => $" is {actual.ValueKind}",
        JsonValueKind.Object when expected.GetPropertyCount() != actual.GetPropertyCount() => " has other members",
        JsonValueKind.Object => expected.EnumerateObject().Zip(actual.EnumerateObject())
            .Select(pair => pair.First.Name != pair.Second.Name ? $"/{pair.First.Name} is {pair.Second.Name}"
                : FirstDifference(pair.First.Value, pair.Second.Value) is { } inner ? $"/{pair.First.Name}{inner}" : null)
            .FirstOrDefault(difference => difference is not null),
        JsonValueKind.Array when expected.GetArrayLength() != actual.GetArrayLength() => " has another length",
        JsonValueKind.Array => expected.EnumerateArray().Zip(actual.EnumerateArray(), FirstDifference).FirstOrDefault(difference => difference is not null),
        JsonValueKind.Number when !expected.TryGetInt64(out _) && expected.GetDouble() == actual.GetDouble() => null,
        _ => JsonElement.DeepEquals(expected, actual) ? null : $" is {actual}",
    };
}
