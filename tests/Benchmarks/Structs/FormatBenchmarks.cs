using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using BenchmarkDotNet.Attributes;
using MemoryPack;
using MessagePack;

namespace Tickwire.Benchmarks;

public class TradeBenchmarks() : FormatBenchmarks<Trade, PlainTrade, PackedTrade>(Samples.Trades(), PeerJson.Default.PlainTrade, PeerJson.Default.PackedTrade);

public class AllocationBenchmarks() : FormatBenchmarks<Allocation, PlainAllocation, PackedAllocation>(Samples.Allocations(), PeerJson.Default.PlainAllocation, PeerJson.Default.PackedAllocation);

/// <summary>Each format beside its peer. Writers reuse one buffer, and readers make a new object with every field decoded.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The JSON writer only writes to memory.")]
public abstract class FormatBenchmarks<T, TPlain, TPacked>
    where T : IStruct<T>
{
    private readonly T[] _values;
    private readonly TPlain[] _plain;
    private readonly TPacked[] _packed;
    private readonly byte[][] _json, _messagePack, _tagged, _tolerant, _memoryPack;
    private readonly JsonTypeInfo<TPlain> _typeInfo;
    private readonly ArrayBufferWriter<byte> _buffer = new(4096);
    private readonly Utf8JsonWriter _writer;
    private int _next;

    protected FormatBenchmarks(T[] values, JsonTypeInfo<TPlain> plainInfo, JsonTypeInfo<TPacked> packedInfo)
    {
        (_values, _typeInfo) = (values, plainInfo);
        _writer = new Utf8JsonWriter(_buffer, new JsonWriterOptions { SkipValidation = true });
        _json = [.. values.Select(value => JsonCodec.ToArray(value))];
        _messagePack = [.. values.Select(value => MessagePackCodec.ToArray(value))];
        _tagged = [.. values.Select(value => TaggedCodec.ToArray(value))];
        _plain = [.. _json.Select(json => JsonSerializer.Deserialize(json, plainInfo))];
        _packed = [.. _json.Select(json => JsonSerializer.Deserialize(json, packedInfo))];
        _tolerant = [.. _plain.Select(value => MemoryPackSerializer.Serialize(value))];
        _memoryPack = [.. _packed.Select(value => MemoryPackSerializer.Serialize(value))];
    }

    private int Next => _next++ & (Samples.Count - 1);

    private ArrayBufferWriter<byte> Buffer
    {
        get
        {
            _buffer.ResetWrittenCount();
            return _buffer;
        }
    }

    [Benchmark(Baseline = true), BenchmarkCategory("JsonWrite")]
    public void WriteSystemTextJson()
    {
        _writer.Reset(Buffer);
        JsonSerializer.Serialize(_writer, _plain[Next], _typeInfo);
    }

    [Benchmark, BenchmarkCategory("JsonWrite")]
    public int WriteJson() => JsonCodec.Write(Buffer, _values[Next]);

    [Benchmark(Baseline = true), BenchmarkCategory("JsonRead")]
    public TPlain ReadSystemTextJson() => JsonSerializer.Deserialize(_json[Next], _typeInfo);

    [Benchmark, BenchmarkCategory("JsonRead")]
    public T ReadJson() => JsonCodec.Read<T>(_json[Next]);

    [Benchmark(Baseline = true), BenchmarkCategory("MessagePackWrite")]
    public void WriteMessagePackCSharp() => MessagePackSerializer.Serialize(Buffer, _plain[Next]);

    [Benchmark, BenchmarkCategory("MessagePackWrite")]
    public int WriteMessagePack() => MessagePackCodec.Write(Buffer, _values[Next]);

    [Benchmark(Baseline = true), BenchmarkCategory("MessagePackRead")]
    public TPlain ReadMessagePackCSharp() => MessagePackSerializer.Deserialize<TPlain>(_messagePack[Next]);

    [Benchmark, BenchmarkCategory("MessagePackRead")]
    public T ReadMessagePack() => MessagePackCodec.Read<T>(_messagePack[Next]);

    [Benchmark(Baseline = true), BenchmarkCategory("TaggedWrite")]
    public void WriteMemoryPackTolerant() => MemoryPackSerializer.Serialize(Buffer, _plain[Next]);

    [Benchmark, BenchmarkCategory("TaggedWrite")]
    public void WriteMemoryPack() => MemoryPackSerializer.Serialize(Buffer, _packed[Next]);

    [Benchmark, BenchmarkCategory("TaggedWrite")]
    public int WriteTagged() => TaggedCodec.Write(Buffer, _values[Next]);

    [Benchmark(Baseline = true), BenchmarkCategory("TaggedRead")]
    public TPlain ReadMemoryPackTolerant() => MemoryPackSerializer.Deserialize<TPlain>(_tolerant[Next]);

    [Benchmark, BenchmarkCategory("TaggedRead")]
    public TPacked ReadMemoryPack() => MemoryPackSerializer.Deserialize<TPacked>(_memoryPack[Next]);

    [Benchmark, BenchmarkCategory("TaggedRead")]
    public T ReadTagged() => TaggedCodec.Read<T>(_tagged[Next]);
}
