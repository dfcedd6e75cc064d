using System.Buffers;
using BenchmarkDotNet.Attributes;

namespace Tickwire.Benchmarks;

/// <summary>Kafka message bodies, beside a plain copy of the same bytes. A read decodes every field.</summary>
public class KafkaBenchmarks
{
    private readonly ArrayBufferWriter<byte> _buffer = new(256 * 1024);
    private byte[] _bytes;
    private IKafkaMessage _message;
    private short _version;

    [Params("Metadata", "Fetch", "OffsetCommit", "Produce")]
    public string Payload { get; set; }

    [GlobalSetup]
    public void Load()
    {
        (_bytes, _message, _version) = KafkaPayloads.Load(Payload);
        _message.Read(_bytes, _version);
        Write();
        if (!_buffer.WrittenSpan.SequenceEqual(_bytes))
        {
            throw new InvalidOperationException($"{Payload} was not written back as it was read.");
        }
    }

    [Benchmark(Baseline = true)]
    public void Copy()
    {
        _buffer.ResetWrittenCount();
        _buffer.Write(_bytes);
    }

    [Benchmark]
    public int Read() => _message.Read(_bytes, _version);

    [Benchmark]
    public int ReadIntoNew() => _message.Descriptor.Create().Read(_bytes, _version);

    [Benchmark]
    public int Write()
    {
        _buffer.ResetWrittenCount();
        return _message.Write(_buffer, _version);
    }

    [Benchmark]
    public int SizeOf() => _message.SizeOf(_version);
}
