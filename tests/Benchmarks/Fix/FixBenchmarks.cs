using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using BenchmarkDotNet.Attributes;
using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Fields;

namespace Tickwire.Benchmarks;

/// <summary>
/// One type of FIX 4.4 message, beside QuickFIX/n. Every reader verifies the CheckSum and converts every field, and all must come to
/// one total. QuickFIX/n starts from a string and ends with one, so its times leave out the conversion from bytes and to them.
/// </summary>
public abstract class FixBenchmarks<T>
    where T : class, IFixMessage<T>, new()
{
    private readonly DataDictionary _dictionary = new(typeof(FixSamples).Assembly.GetManifestResourceStream("FIX44.xml"));
    private readonly QuickFix.FIX44.MessageFactory _factory = new();
    private readonly ArrayBufferWriter<byte> _buffer = new(4096);
    private readonly T _reused = new();
    private readonly T[] _messages;
    private readonly byte[][] _bytes;
    private readonly string[] _texts;
    private readonly Message[] _built;
    private int _next;

    protected FixBenchmarks(T[] messages)
    {
        _messages = messages;
        _bytes = [.. messages.Select(message => FixCodec.ToArray(message))];
        _texts = [.. _bytes.Select(Encoding.Latin1.GetString)];
        _built = [.. _texts.Select(Parse)];
    }

    private int Next => _next++ & (Samples.Count - 1);

    [GlobalSetup]
    public void CheckThatAllAgree()
    {
        for (int index = 0; index < Samples.Count; index++)
        {
            long total = Total(_messages[index]);
            if (Total(Parse(_texts[index])) != total || Total(_bytes[index]) != total || Total(FixCodec.Read<T>(Encoding.Latin1.GetBytes(_built[index].ConstructString()))) != total)
            {
                throw new InvalidOperationException($"The readers disagree on {_texts[index]}");
            }
        }
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Read")]
    public long ReadQuickFix() => Total(Parse(_texts[Next]));

    [Benchmark, BenchmarkCategory("Read")]
    public long ReadNew() => Total(FixCodec.Read<T>(_bytes[Next]));

    [Benchmark, BenchmarkCategory("Read")]
    public long ReadInto()
    {
        FixCodec.ReadInto(_bytes[Next], _reused);
        return Total(_reused);
    }

    [Benchmark, BenchmarkCategory("Read")]
    public long View() => Total(_bytes[Next]);

    [Benchmark(Baseline = true), BenchmarkCategory("Write")]
    public int WriteQuickFix() => _built[Next].ConstructString().Length;

    [Benchmark, BenchmarkCategory("Write")]
    public int Write()
    {
        _buffer.ResetWrittenCount();
        return FixCodec.Write(_buffer, _messages[Next]);
    }

    // These take something of every value, and cost next to nothing themselves.
    protected static long Of(decimal? value) => Unsafe.BitCast<decimal, (long Flags, long Low)>(value.GetValueOrDefault()).Low;

    protected static long Of(FixTimestamp? value) => value.GetValueOrDefault().Date.DayNumber + value.GetValueOrDefault().Time.NanosecondOfDay;

    protected static long Of(DateTime value) => DateOnly.FromDateTime(value).DayNumber + (value.TimeOfDay.Ticks * TimeSpan.NanosecondsPerTick);

    protected static long Of(Fix44.StandardHeader header) => header.SenderCompID.Length + header.TargetCompID.Length + header.MsgSeqNum + Of(header.SendingTime);

    protected static long Of(Fix44.StandardHeader.FixView header) => header.SenderCompID.Length + header.TargetCompID.Length + header.MsgSeqNum + Of(header.SendingTime);

    protected static long Of(Header header) =>
        header.GetString(Tags.SenderCompID).Length + header.GetString(Tags.TargetCompID).Length + (long)header.GetULong(Tags.MsgSeqNum) + Of(header.GetDateTime(Tags.SendingTime));

    protected abstract long Total(T message);

    protected abstract long Total(ReadOnlySpan<byte> bytes);

    protected abstract long Total(Message message);

    private Message Parse(string text)
    {
        var message = new Message();
        message.FromString(text, validate: true, _dictionary, _dictionary, _factory);
        return message;
    }
}
