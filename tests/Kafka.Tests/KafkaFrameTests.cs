using System.Buffers;

namespace Tickwire.Tests;

public class KafkaFrameTests
{
    private readonly ArrayBufferWriter<byte> _output = new();

    [Theory]
    [InlineData(0, "00000014 000c 0000 00000007 000163 000167 00000001 0000", "00000006 00000007 001b")]
    [InlineData(4, "00000015 000c 0004 00000007 000163 00 0267 00000001 01 00 00", "0000000c 00000007 00 00000000 001b 00")]
    public void FramesHaveALengthAndTheHeaderOfTheirVersion(short version, string request, string response)
    {
        var (header, heartbeat) = (new RequestHeader { RequestApiKey = 12, RequestApiVersion = version, CorrelationId = 7, ClientId = "c" }, new HeartbeatRequest { GroupId = "g", GenerationId = 1 });
        KafkaFrame.WriteRequest(_output, header, heartbeat);
        Assert.Equal(Bytes(request), _output.WrittenSpan);
        Assert.Equal((header, heartbeat), KafkaFrame.ReadRequest(_output.WrittenMemory[4..]));

        var answer = new HeartbeatResponse { ErrorCode = (short)KafkaError.RebalanceInProgress };
        _output.ResetWrittenCount();
        KafkaFrame.WriteResponse(_output, 7, answer, version);
        Assert.Equal(Bytes(response), _output.WrittenSpan);
        Assert.Equal((new ResponseHeader { CorrelationId = 7 }, answer, version), KafkaFrame.ReadResponse((byte[])[.. _output.WrittenSpan[4..], 0xEE], 12, version));
    }

    [Fact]
    public void EveryVersionOfEveryApiIsReadBack() => Assert.All(KafkaMessages.Apis, api =>
    {
        for (short version = api.Versions.Lowest; version <= api.Versions.Highest; version++)
        {
            var (request, response) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>());
            KafkaFrame.WriteRequest(request, new RequestHeader { RequestApiKey = api.Key, RequestApiVersion = version }, api.Request.Create());
            KafkaFrame.WriteResponse(response, 1, api.Response.Create(), version);
            Assert.Same(api.Request, KafkaFrame.ReadRequest(request.WrittenMemory[4..]).Body.Descriptor);
            Assert.Same(api.Response, KafkaFrame.ReadResponse(response.WrittenMemory[4..], api.Key, version).Body.Descriptor);
        }
    });

    [Fact]
    public void AResponseHeaderKeepsItsUnknownFields()
    {
        byte[] frame = Bytes("0000000f 00000007 01 05 01 aa 00000000 0000 00");
        var (header, body, version) = KafkaFrame.ReadResponse(frame.AsMemory(4), 12, 4);
        KafkaFrame.WriteResponse(_output, header, body, version);
        Assert.Equal(frame, _output.WrittenSpan);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(99)]
    public void ARefusalOfApiVersionsIsReadAsVersionZero(short asked)
    {
        var (_, body, version) = KafkaFrame.ReadResponse(Bytes("00000001 0023 00000001 0012 0000 0002"), 18, asked);
        Assert.Equal((0, 2), (version, Assert.Single(((ApiVersionsResponse)body).ApiKeys).MaxVersion));
    }

    [Fact]
    public void FramesAreTakenOnlyWhenWholeHoweverTheyArrive()
    {
        byte[] stream = Bytes("00000002 0102 00000000 00000003 030405");
        for (int arrived = 0; arrived <= stream.Length; arrived++)
        {
            var (buffer, frames) = (Segment.OneForEachOf(stream[..arrived]), new List<string>());
            while (KafkaFrame.TryRead(ref buffer, out var frame, maxBytes: 3))
            {
                frames.Add(Row.Hex(frame.ToArray()));
            }

            int[] ends = [.. ((int[])[0, 6, 10, 17]).Where(end => end <= arrived)];
            Assert.Equal(((string[])["0102", "", "030405"]).Take(ends.Length - 1), frames);
            Assert.Equal(arrived - ends[^1], buffer.Length);
        }
    }

    [Theory]
    [InlineData("ffffffff", "the length -1 is negative")]
    [InlineData("06400001", "the frame has 104857601 bytes, and the limit is 104857600")]
    public void ABadLengthIsRefusedBeforeTheFrameArrives(string hex, string cause)
    {
        var buffer = new ReadOnlySequence<byte>(Bytes(hex));
        Assert.Equal(cause, Assert.Throws<WireFormatException>(() => KafkaFrame.TryRead(ref buffer, out _)).Cause);
    }

    [Theory]
    [InlineData("03e8 0000 00000001 ffff", 0, "RequestHeader.RequestApiKey", "1000 is unknown")]
    [InlineData("000c 0063 00000001 ffff 00", 11, "HeartbeatRequest", "no version 99")]
    [InlineData("000c ffff 00000001 ffff", 10, "HeartbeatRequest", "no version -1")]
    [InlineData("000c 0000 00000001 ffff 0005 67", 10, "HeartbeatRequest.GroupId", "5")]
    public void ABadRequestIsRefusedAtItsPlaceInTheFrame(string hex, int offset, string path, string cause)
    {
        var fault = Assert.Throws<WireFormatException>(() => KafkaFrame.ReadRequest(Bytes(hex)));
        Assert.Equal(path, fault.Path);
        Assert.InRange(fault.Offset, offset, offset + 2);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void DamagedFramesAreReadOrRefused()
    {
        var random = new Random(4);
        var produce = new ProduceRequest { TopicData = [new() { Name = "t", PartitionData = [new() { Records = new byte[3] }] }] };
        KafkaFrame.WriteRequest(_output, new RequestHeader { RequestApiVersion = 9, ClientId = "c" }, produce);
        byte[] frame = _output.WrittenSpan[4..].ToArray();
        for (int round = 0; round < 1500; round++)
        {
            byte[] damaged = Damage.Of(frame, random);
            Assert.True(Record.Exception(() => KafkaFrame.ReadRequest(damaged)) is null or WireFormatException);
            Assert.True(Record.Exception(() => KafkaFrame.ReadResponse(damaged, (short)random.Next(-1, 95), (short)random.Next(-1, 6))) is null or WireFormatException);
        }
    }

    [Fact]
    public void AWriteThatIsRefusedAddsNothing()
    {
        var header = new RequestHeader { RequestApiKey = 12 };
        Assert.Throws<ArgumentException>("header", () => KafkaFrame.WriteRequest(_output, header, new MetadataRequest()));
        Assert.Throws<ArgumentException>("body", () => KafkaFrame.WriteRequest(_output, header, new HeartbeatResponse()));
        Assert.Throws<ArgumentException>("body", () => KafkaFrame.WriteResponse(_output, 1, header, 0));
        Assert.ThrowsAny<ArgumentException>(() => KafkaFrame.WriteResponse(_output, 1, new HeartbeatResponse(), 99));
        Assert.Throws<InvalidOperationException>(() => KafkaFrame.WriteRequest(_output, header, new HeartbeatRequest { GroupInstanceId = "i" }));
        Assert.Equal(0, _output.WrittenCount);
    }

    [Fact]
    public void WritingAndTakingFramesAllocateNothing()
    {
        var (header, request, response) = (new RequestHeader { RequestApiKey = 12, RequestApiVersion = 4 }, new HeartbeatRequest(), new HeartbeatResponse());
        Assert.Equal(0, Allocations.Of(() =>
        {
            _output.ResetWrittenCount();
            KafkaFrame.WriteRequest(_output, header, request);
            KafkaFrame.WriteResponse(_output, 1, response, 4);
            var buffer = new ReadOnlySequence<byte>(_output.WrittenMemory);
            Assert.True(KafkaFrame.TryRead(ref buffer, out _) && KafkaFrame.TryRead(ref buffer, out _) && buffer.IsEmpty);
        }));
    }

    private static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", ""));

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public static ReadOnlySequence<byte> OneForEachOf(byte[] bytes)
        {
            Segment first = new(), last = first;
            for (int index = 0; index < bytes.Length; index++)
            {
                var next = new Segment { Memory = bytes.AsMemory(index, 1), RunningIndex = index };
                (last.Next, last) = (next, next);
            }

            return new ReadOnlySequence<byte>(first, 0, last, last.Memory.Length);
        }
    }
}
