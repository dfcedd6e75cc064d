using System.Buffers;
using BenchmarkDotNet.Attributes;
using Google.Protobuf;
using Tickwire.Benchmarks.Protobuf;

namespace Tickwire.Benchmarks;

/// <summary>A 12-field trade in the tagged format, beside Google.Protobuf. Every reader touches every field.</summary>
public class ProtobufBenchmarks
{
    private readonly Trade[] _trades = Samples.Trades();
    private readonly ProtoTrade[] _protos;
    private readonly byte[][] _tagged;
    private readonly byte[][] _protobuf;
    private readonly ArrayBufferWriter<byte> _buffer = new(1024);
    private readonly Trade _reused = new();
    private int _next;

    public ProtobufBenchmarks()
    {
        _protos = [.. _trades.Select(trade => new ProtoTrade
        {
            Id = trade.Id,
            Symbol = trade.Symbol,
            Side = (int)trade.Side,
            Price = (double)trade.Price,
            Size = trade.Size,
            Venue = trade.Venue,
            Account = trade.Account,
            Currency = trade.Currency,
            Time = trade.Time.Ticks,
            Fee = trade.Fee,
            IsAggressor = trade.IsAggressor,
            Sequence = trade.Sequence,
        })];
        _tagged = [.. _trades.Select(trade => TaggedCodec.ToArray(trade))];
        _protobuf = [.. _protos.Select(proto => proto.ToByteArray())];
    }

    private int Next => _next++ & (Samples.Count - 1);

    [Benchmark(Baseline = true), BenchmarkCategory("Write")]
    public int WriteProtobuf()
    {
        _buffer.ResetWrittenCount();
        _protos[Next].WriteTo(_buffer);
        return _buffer.WrittenCount;
    }

    [Benchmark, BenchmarkCategory("Write")]
    public int WriteTagged()
    {
        _buffer.ResetWrittenCount();
        return TaggedCodec.Write(_buffer, _trades[Next]);
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Read")]
    public long ReadProtobuf()
    {
        var trade = ProtoTrade.Parser.ParseFrom(_protobuf[Next].AsSpan());
        return trade.Id + trade.Symbol[0] + trade.Side + (long)trade.Price + trade.Size + trade.Venue[0] + trade.Account[0] + trade.Currency[0]
            + trade.Time + (long)trade.Fee + (trade.IsAggressor ? 1 : 0) + trade.Sequence;
    }

    [Benchmark, BenchmarkCategory("Read")]
    public long ReadTagged() => Touch(TaggedCodec.Read<Trade>(_tagged[Next]));

    [Benchmark, BenchmarkCategory("Read")]
    public long ReadTaggedInto()
    {
        TaggedCodec.ReadInto(_tagged[Next], _reused);
        return Touch(_reused);
    }

    [Benchmark, BenchmarkCategory("Read")]
    public long ViewTagged()
    {
        var trade = new Trade.View(_tagged[Next]);
        return trade.Id + trade.Symbol[0] + (int)trade.Side + trade.Price.Scale + trade.Size + trade.Venue[0] + trade.Account[0] + trade.Currency[0]
            + trade.Time.Ticks + (long)trade.Fee + (trade.IsAggressor ? 1 : 0) + trade.Sequence;
    }

    internal static long Touch(Trade trade) =>
        trade.Id + trade.Symbol[0] + (int)trade.Side + trade.Price.Scale + trade.Size + trade.Venue[0] + trade.Account[0] + trade.Currency[0]
        + trade.Time.Ticks + (long)trade.Fee + (trade.IsAggressor ? 1 : 0) + trade.Sequence;
}
