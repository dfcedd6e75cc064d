using System.Buffers;
using System.Text.Json;

namespace Tickwire.Tests.Conformance;

/// <summary>What real clients and servers sent each other.</summary>
[Trait("Conformance", "Kafka")]
public class CaptureTests
{
    public static TheoryData<string> Captures => KafkaData.Captures;

    [SkippableTheory]
    [MemberData(nameof(Captures))]
    public void FramesAreWrittenBackByteForByte(string capture) => KafkaData.Check(KafkaData.SoundFrames(capture), line =>
    {
        var output = new ArrayBufferWriter<byte>();
        byte[] bytes = KafkaData.BytesOf(line);
        if (KafkaData.IsRequest(line))
        {
            var (header, body) = KafkaFrame.ReadRequest(bytes);
            Assert.Equal(ApiOf(line), (header.RequestApiKey, header.RequestApiVersion));
            KafkaFrame.WriteRequest(output, header, body);
        }
        else
        {
            var (header, body, version) = KafkaFrame.ReadResponse(bytes, ApiOf(line).Key, ApiOf(line).Version);
            KafkaFrame.WriteResponse(output, header, body, version);
        }

        var received = new ReadOnlySequence<byte>(output.WrittenMemory);
        Assert.True(KafkaFrame.TryRead(ref received, out var frame));
        Assert.True(received.IsEmpty);
        Assert.Equal(bytes, frame.ToArray());
    });

    [SkippableTheory]
    [MemberData(nameof(Captures))]
    public void BatchesHaveTheirChecksumsAndCanBeRebuilt(string capture)
    {
        using var buffer = new RecordBuffer();
        using var builder = new RecordBatchBuilder();
        KafkaData.Check(KafkaData.SoundFrames(capture), line =>
        {
            foreach (var records in RecordsOf(line))
            {
                foreach (var batch in new RecordBatchReader(records.GetValueOrDefault().Span))
                {
                    Assert.True(batch.HasValidCrc);
                    var rows = Batches.Read(batch.Bytes, buffer);
                    Assert.Equal(batch.RecordCount ?? rows.Count, rows.Count);
                    if (batch.Magic == 2)
                    {
                        Batches.Copy(batch, builder, buffer);
                        Assert.Equal(rows, Batches.Read(Batches.BytesOf(builder), buffer));
                    }
                }
            }
        });
    }

    private static (short Key, short Version) ApiOf(JsonElement line) => (line.GetProperty("apiKey").GetInt16(), line.GetProperty("apiVersion").GetInt16());

    private static IEnumerable<ReadOnlyMemory<byte>?> RecordsOf(JsonElement line) =>
        (KafkaData.IsRequest(line) ? KafkaFrame.ReadRequest(KafkaData.BytesOf(line)).Body : KafkaFrame.ReadResponse(KafkaData.BytesOf(line), ApiOf(line).Key, ApiOf(line).Version).Body) switch
        {
            ProduceRequest produce => produce.TopicData.SelectMany(topic => topic.PartitionData).Select(partition => partition.Records),
            FetchResponse fetch => fetch.Responses.SelectMany(topic => topic.Partitions).Select(partition => partition.Records),
            _ => [],
        };
}
