using System.Buffers;
using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Tickwire.Kafka;
using Tickwire.Kafka.Messages;

namespace Tickwire.Benchmarks;

/// <summary>A client that does nothing but send ready-made frames, so that the time is the cluster's and that of whatever is between.</summary>
internal sealed class KafkaLoad : IDisposable
{
    public const int RecordSize = 1024;

    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly byte[] _input = new byte[8 << 20];
    private readonly Dictionary<short, short> _versions;
    private int _correlationId;

    public KafkaLoad(int port, (string User, string Password)? login = null)
    {
        _socket.Connect(IPAddress.Loopback, port);
        _versions = new() { [ApiVersionsRequest.Descriptor.ApiKey.Value] = 0 };
        _versions = Call<ApiVersionsResponse>(new ApiVersionsRequest()).ApiKeys.ToDictionary(offer => offer.ApiKey, offer => offer.MaxVersion);
        if (login is var (user, password))
        {
            Call<SaslHandshakeResponse>(new SaslHandshakeRequest { Mechanism = "PLAIN" });
            Check(Call<SaslAuthenticateResponse>(new SaslAuthenticateRequest { AuthBytes = System.Text.Encoding.UTF8.GetBytes($"\0{user}\0{password}") }).ErrorCode);
        }
    }

    public long Frames { get; private set; }

    /// <summary>Creates a topic by asking for it.</summary>
    public MetadataResponse Describe(string topic)
    {
        var metadata = Call<MetadataResponse>(new MetadataRequest { Topics = [new() { Name = topic }] });
        return metadata.Topics[0].ErrorCode == (short)KafkaError.LeaderNotAvailable ? Describe(topic) : metadata;
    }

    /// <summary>Makes a produce of one batch, and checks that it is accepted.</summary>
    public byte[] Produce(string topic, int records) => Encode(Produce(topic, records, out _));

    /// <summary>Stores one batch, and makes the fetch of it.</summary>
    public byte[] Fetch(string topic, int records)
    {
        Produce(topic, records, out long offset);
        var partition = new FetchRequest.FetchPartition { FetchOffset = offset, PartitionMaxBytes = 2 << 20 };
        var fetch = new FetchRequest { Topics = [new() { Topic = topic, TopicId = Describe(topic).Topics[0].TopicId, Partitions = [partition] }] };
        Check(Call<FetchResponse>(fetch).Responses[0].Partitions[0] is { ErrorCode: 0, Records.Length: > 0 } ? default : (short)KafkaError.UnknownServerError);
        return Encode(fetch);
    }

    /// <returns>Requests a second.</returns>
    public double Run(byte[] request, int inFlight, TimeSpan duration)
    {
        var (clock, answered) = (Stopwatch.StartNew(), 0);
        for (int sent = 0; sent > answered || clock.Elapsed < duration; answered++)
        {
            for (; sent < answered + inFlight && (sent == answered || clock.Elapsed < duration); sent++)
            {
                Send(request);
            }

            Receive();
        }

        return answered / clock.Elapsed.TotalSeconds;
    }

    /// <returns>The median of some round trips, in microseconds.</returns>
    public double Latency(byte[] request, int count) => Rounds.Median(Enumerable.Range(0, count).Select(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        Send(request);
        Receive();
        return Stopwatch.GetElapsedTime(start).TotalMicroseconds;
    }));

    public void Dispose() => _socket.Dispose();

    private static void Check(short error) => ArgumentOutOfRangeException.ThrowIfNotEqual(error, (short)KafkaError.None);

    private ProduceRequest Produce(string topic, int records, out long offset)
    {
        using var builder = new RecordBatchBuilder();
        var (batch, random, value) = (new ArrayBufferWriter<byte>(), new Random(1), new byte[RecordSize]);
        builder.Begin(default);
        while (builder.Count < records)
        {
            random.NextBytes(value);
            builder.Add(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), [], value, isKeyNull: true);
        }

        builder.WriteTo(batch);
        var produce = new ProduceRequest { Acks = 1, TimeoutMs = 10_000, TopicData = [new() { Name = topic, TopicId = Describe(topic).Topics[0].TopicId, PartitionData = [new() { Records = batch.WrittenMemory }] }] };
        var result = Call<ProduceResponse>(produce).Responses[0].PartitionResponses[0];
        Check(result.ErrorCode);
        offset = result.BaseOffset;
        return produce;
    }

    private short VersionOf(IKafkaMessage request) => Math.Min(_versions[request.Descriptor.ApiKey.Value], request.Descriptor.Versions.Highest);

    private byte[] Encode(IKafkaMessage request)
    {
        var output = new ArrayBufferWriter<byte>();
        KafkaFrame.WriteRequest(output, new RequestHeader { RequestApiKey = request.Descriptor.ApiKey.Value, RequestApiVersion = VersionOf(request) }, request);
        return output.WrittenSpan.ToArray();
    }

    private TResponse Call<TResponse>(IKafkaMessage request)
    {
        Send(Encode(request));
        return (TResponse)KafkaFrame.ReadResponse(Receive(), request.Descriptor.ApiKey.Value, VersionOf(request)).Body;
    }

    private void Send(byte[] request)
    {
        BinaryPrimitives.WriteInt32BigEndian(request.AsSpan(8), ++_correlationId);
        _socket.Send(request);
        Frames += 2;
    }

    private ReadOnlyMemory<byte> Receive()
    {
        Fill(sizeof(int));
        return Fill(BinaryPrimitives.ReadInt32BigEndian(_input));
    }

    private ReadOnlyMemory<byte> Fill(int length)
    {
        for (int at = 0; at < length;)
        {
            at += _socket.Receive(_input.AsSpan(at..length)) is > 0 and var count ? count : throw new EndOfStreamException();
        }

        return _input.AsMemory(0, length);
    }
}
