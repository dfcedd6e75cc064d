using System.Buffers;
using System.Text;
using System.Text.Json;
using Tickwire.Kafka;
using Tickwire.Kafka.Messages;

namespace Tickwire.Tests;

public class KafkaDecodeTests
{
    private const string Heartbeat = "000c0000000000070001630001670000000a0000";
    private const string HeartbeatJson = """
        {"message":"HeartbeatRequest","version":0,"header":{"requestApiKey":12,"requestApiVersion":0,"correlationId":7,"clientId":"c"},"body":{"groupId":"g","generationId":10,"memberId":""}}
        """;

    public static TheoryData<string> Captures => KafkaData.Captures;

    [Theory]
    [InlineData(Heartbeat)]
    [InlineData("00000014" + Heartbeat + "\n")]
    [InlineData("0x000C0000000000070001630001670000000A0000")]
    [InlineData("00 0c 00 00 00 00 00 07\r\n00 01 63 00 01 67 00 00\r\n\t00 0a 00\u00A000\r\n")]
    [InlineData("000c00000000000\r700016300016700\r00000a0000")]
    [InlineData("{ 0x0, 0xC, 0x0, 0x00, 0x00, 0x00, 0x00, 0x7, // größe\n 0X0001,0x63,0x00,0x1,0x67,0x0000000a,0x0,0x0 };")]
    [InlineData("# a heartbeat\n\"\\x00\\x0c\\x00\\x00\" 00:00:00:07 00-01-63 0001670000000a0000")]
    public void HexIsReadAsPeopleSaveIt(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        Assert.All(encodings.SelectMany(encoding => (byte[][])[encoding.GetBytes(text), [.. encoding.Preamble, .. encoding.GetBytes(text)]]), saved => AssertPrints(HeartbeatJson, Decode(saved)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("00000014")]
    public void BytesAreReadFromAFileOrFromStandardInput(string prefix)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, Convert.FromHexString(prefix + Heartbeat));
            AssertPrints(HeartbeatJson, Decode("", path));
            AssertPrints(HeartbeatJson, Decode(File.ReadAllBytes(path), "-"));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Theory]
    [InlineData("12")]
    [InlineData("heartbeat")]
    [InlineData("HEART_BEAT")]
    [InlineData("HeartbeatResponse")]
    public void AResponseIsReadByItsApiAndVersion(string api) => AssertPrints(
        """{"message":"HeartbeatResponse","version":4,"header":{"correlationId":7,"unknownFields":{"5":"qg=="}},"body":{"throttleTimeMs":0,"errorCode":27,"unknownFields":{"9":""}}}""",
        Decode("00000007 010501aa 00000000 001b 010900", "--response", api, "--api-version", "4"));

    [Fact]
    public void ACorrelationIdIsNotTakenForALength()
    {
        string[] arguments = ["--response", "Heartbeat", "--api-version", "0"];
        AssertPrints("""{"message":"HeartbeatResponse","version":0,"header":{"correlationId":2},"body":{"errorCode":27}}""", Decode("00000002 001b", arguments));
        Assert.Equal(1, Decode("00000002 001b", [.. arguments, "--length-prefix", "yes"]).Code);
        Assert.Equal(6, Json(Decode("00000006 00000002 001b", [.. arguments, "--length-prefix", "no"])).GetProperty("header").GetProperty("correlationId").GetInt32());
    }

    [Fact]
    public void ARefusalOfApiVersionsIsShownAsVersionZero() =>
        Assert.Equal(0, Json(Decode("00000001 0023 00000000", "--response", "ApiVersions", "--api-version", "9")).GetProperty("version").GetInt32());

    [Fact]
    public void FramesWithLengthsMayFollowOneAnotherAndABadOneStopsNoOther()
    {
        var run = Decode($"00000014{Heartbeat} 00000002 000c 00000014{Heartbeat} 0000");
        Assert.Equal(Decode(Heartbeat).Output + Decode(Heartbeat).Output, run.Output);
        Assert.Collection(run.Errors, error => Assert.StartsWith("byte 30: RequestHeader.RequestApiVersion", error), error => Assert.Equal("byte 54: Frame.Length: the input ends inside it", error));
        Assert.Equal(1, run.Code);
    }

    [Theory]
    [InlineData(Compression.None, "none")]
    [InlineData(Compression.Zstd, "zstd")]
    public void RecordsAreExpanded(Compression compression, string name)
    {
        byte[] batch = Batch(compression);
        var run = Decode(Produce([.. batch, .. batch[..20]]));
        var batches = BatchesOf(run);
        Assert.Equal((0, name, 20), (run.Code, batches[0].GetProperty("compression").GetString(), batches[1].GetProperty("partialBytes").GetInt32()));
        Assert.Equal(
            """[{"offset":0,"timestamp":5,"key":null,"value":"größe\n","headers":[{"key":"h","value":{"hex":"ff"}},{"key":"n","value":null}]},{"offset":1,"timestamp":6,"key":{"hex":"0001"},"value":"","headers":[]}]""",
            Compact(batches[0].GetProperty("records")));
    }

    [Fact]
    public void ALongValueIsPrintedWhole()
    {
        string text = "a" + new string('é', 100_000);
        using var builder = new RecordBatchBuilder();
        builder.Begin(default);
        builder.Add(0, new byte[70_000], Encoding.UTF8.GetBytes(text));
        var record = BatchesOf(Decode(Produce(BytesOf(builder))))[0].GetProperty("records")[0];
        Assert.Equal((new string('0', 140_000), text), (record.GetProperty("key").GetProperty("hex").GetString(), record.GetProperty("value").GetString()));
    }

    [Fact]
    public void AMarkerIsNamed()
    {
        using var builder = new RecordBatchBuilder();
        builder.Begin(new RecordBatchOptions { IsControl = true });
        builder.Add(0, [0, 0, 0, 1], [0, 0, 0, 0, 0, 11]);
        Assert.EndsWith("""
            "controlType":"Commit","coordinatorEpoch":11}]
            """, Compact(BatchesOf(Decode(Produce(BytesOf(builder))))[0].GetProperty("records")));
    }

    [Fact]
    public void ABadBatchIsPrintedAsFarAsItGoesAndReportedAtItsPlace()
    {
        byte[] batch = Batch(Compression.None);
        batch[^2] = 0x7E;
        byte[] frame = Produce([.. batch, .. Batch(Compression.Gzip), .. new byte[20]]);
        int start = frame.AsSpan().IndexOf(batch);
        var run = Decode(frame, "--max-inflated-bytes", "10");
        Assert.Equal(
            [
                $"byte {start}: RecordBatch.Crc: the checksum does not fit the batch",
                $"byte {start + batch.Length - 1}: RecordBatch.Records[1].Value: it needs 63 bytes, and 1 remain",
                $"byte {start + batch.Length + 61}: RecordBatch.Records: the batch inflates to more than the limit of 10 bytes",
                $"byte {frame.Length - 12}: RecordBatch.Length: the length 0 is too small for the batch's own header",
            ],
            run.Errors);
        Assert.Equal(["offset", "error"], BatchesOf(run)[0].GetProperty("records").EnumerateArray().Select(record => record.EnumerateObject().First().Name));
        Assert.Equal(1, run.Code);
    }

    [Theory]
    [InlineData("", "holds no bytes")]
    [InlineData("\uFEFF \r\n", "holds no bytes")]
    [InlineData("000c\r\n00 0g", "Line 2, column 5: 'g' is not a hex digit")]
    [InlineData("000", "3 hex digits")]
    [InlineData("00 0x", "column 4: no digit follows '0x'")]
    [InlineData("0 0x12", "column 3: half a byte")]
    [InlineData("00", "byte 0: RequestHeader")]
    [InlineData("03e8000000000001ffff", "the API key 1000 is unknown (for a response, give --response")]
    [InlineData("00000007 001b", "(for a response, give --response")]
    [InlineData("00000006 00000007 001b", "(for a response, give --response")]
    [InlineData("00000014000c000000000007000163", "byte 0: Frame.Length: it says 20 bytes, and 11 follow")]
    [InlineData("0000000f000c000000000007000163 0005 6767", "HeartbeatRequest.GroupId")]
    [InlineData("00000020 00000007 00000001 00000001 0004 68", "byte 0: Frame.Length: it says 32 bytes, and 15 follow", "--response", "Metadata", "--api-version", "0")]
    [InlineData(Heartbeat + "ff", "byte 20: HeartbeatRequest: 1 byte(s) follow the body of version 0")]
    [InlineData(Heartbeat, "limit of 39 bytes, which --max-input-bytes sets", "--max-input-bytes", "39")]
    public void BadInputIsReportedWithItsCause(string text, string cause, params string[] arguments)
    {
        var run = Decode(text, arguments);
        Assert.Contains(cause, Assert.Single(run.Errors));
        Assert.Equal(1, run.Code);
    }

    [Theory]
    [InlineData("There is no API 'Fatch'. The APIs are Produce (0), Fetch (1)", "--response", "Fatch", "--api-version", "1")]
    [InlineData("Give --api-version, which is 0-4 for Heartbeat", "--response", "12")]
    [InlineData("Heartbeat has no version 5", "--response", "12", "--api-version", "5")]
    [InlineData("goes with --response", "--api-version", "5")]
    [InlineData("must be from 1", "--max-inflated-bytes", "0")]
    [InlineData("no such file.hex", "no such file.hex")]
    public void WrongArgumentsAreRefused(string cause, params string[] arguments)
    {
        var run = Decode(Heartbeat, arguments);
        Assert.Contains(cause, run.Errors[0]);
        Assert.Equal(2, run.Code);
    }

    [Fact]
    public void DamagedFramesArePrintedOrReported()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            byte[] frame = Produce(Batch(Compression.None));
            frame[random.Next(frame.Length)] = random.GetItems<byte>([0, 1, 0x7F, 0xFF], 1)[0];
            var run = Decode(frame);
            Assert.All(run.Errors, error => Assert.StartsWith("byte ", error));
            Assert.Equal(run.Errors.Length == 0 ? 0 : 1, run.Code);
            Assert.True(run.Output.Length == 0 ? run.Code == 1 : Json(run).TryGetProperty("body", out _));
        }
    }

    /// <summary>The four ways to hand a frame over take turns.</summary>
    [SkippableTheory]
    [MemberData(nameof(Captures))]
    [Trait("Conformance", "Kafka")]
    public void EveryCapturedFrameIsDecoded(string capture)
    {
        int turn = 0;
        KafkaData.Check(KafkaData.SoundFrames(capture), line =>
        {
            byte[] frame = KafkaData.BytesOf(line);
            frame = ++turn % 4 < 2 ? frame : [.. Convert.FromHexString($"{frame.Length:x8}"), .. frame];
            var api = KafkaMessages.FindApi(line.GetProperty("apiKey").GetInt16());
            string[] arguments = KafkaData.IsRequest(line) ? [] : ["--response", api.Name, "--api-version", line.GetProperty("apiVersion").GetRawText()];
            var run = turn % 3 == 0 ? Decode(Convert.ToHexString(frame), arguments) : Decode(frame, arguments);
            Assert.Empty(run.Errors);
            Assert.Equal((arguments is [] ? api.Request : api.Response).Name, Json(run).GetProperty("message").GetString());
        });
    }

    private static Run Decode(string text, params string[] arguments) => Decode(Encoding.UTF8.GetBytes(text), arguments);

    private static Run Decode(byte[] input, params string[] arguments) => Run.Of(new MemoryStream(input), ["kafka", "decode", .. arguments]);

    private static JsonElement Json(Run run) => JsonElement.Parse(run.Output);

    private static string Compact(JsonElement json) => string.Concat(json.GetRawText().Split('\n', StringSplitOptions.TrimEntries)).Replace("\": ", "\":", StringComparison.Ordinal);

    private static void AssertPrints(string json, Run run)
    {
        Assert.Empty(run.Errors);
        Assert.Equal((0, json), (run.Code, Compact(Json(run))));
    }

    private static JsonElement BatchesOf(Run run) => Json(run).GetProperty("body").GetProperty("topicData")[0].GetProperty("partitionData")[0].GetProperty("records");

    private static byte[] Batch(Compression compression)
    {
        using var builder = new RecordBatchBuilder();
        builder.Begin(new RecordBatchOptions { Compression = compression });
        builder.Add(5, [], "größe\n"u8, isKeyNull: true);
        builder.AddHeader("h"u8, [0xFF]);
        builder.AddNullHeader("n"u8);
        builder.Add(6, [0, 1], []);
        return BytesOf(builder);
    }

    private static byte[] BytesOf(RecordBatchBuilder builder)
    {
        var output = new ArrayBufferWriter<byte>();
        builder.WriteTo(output);
        return output.WrittenSpan.ToArray();
    }

    private static byte[] Produce(byte[] records)
    {
        var output = new ArrayBufferWriter<byte>();
        KafkaFrame.WriteRequest(output, new RequestHeader { RequestApiVersion = 7 }, new ProduceRequest { TopicData = [new() { Name = "t", PartitionData = [new() { Records = records }] }] });
        return output.WrittenSpan.ToArray();
    }
}
