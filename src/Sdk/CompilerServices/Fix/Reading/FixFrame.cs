using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The outside of a message: BeginString, BodyLength and MsgType in that order, and the CheckSum at the end.</summary>
internal readonly struct FixFrame(int beginStringEnd, int bodyStart, int length)
{
    public const int LongestBeginString = 32;

    /// <summary>The length of "10=000" and its SOH.</summary>
    public const int CheckSumLength = 7;

    /// <summary>What <see cref="Measure"/> gives when the bytes end before they tell the length.</summary>
    public const int Incomplete = 0;

    private const int MostLengthDigits = 20;

    public int BeginStringEnd => beginStringEnd;

    /// <summary>Where MsgType starts.</summary>
    public int BodyStart => bodyStart;

    /// <summary>Where the CheckSum starts.</summary>
    public int BodyEnd => length - CheckSumLength;

    public int Length => length;

    /// <summary>Reads the first two fields of what may be only the start of a message.</summary>
    /// <returns>The length of the whole message, <see cref="Incomplete"/>, or <see cref="WireFault.Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Measure(ReadOnlySpan<byte> source, int maxBytes, FixEnvelope? expected, out FixFrame frame)
    {
        frame = default;
        int position = expected is not null && ShortBytes.StartsWith(source, expected.Opening) ? expected.Opening.Length : SkipOpening(source);
        if (position <= 0)
        {
            return position;
        }

        int first = position;
        long length = 0;
        for (; (uint)position < (uint)source.Length && (uint)(source[position] - '0') is <= 9 and var digit; position++)
        {
            length = (length * 10) + digit;
            if (length > maxBytes || position - first == MostLengthDigits)
            {
                return OverLimit(first, maxBytes);
            }
        }

        if (position == source.Length)
        {
            return Incomplete;
        }

        if (position == first || source[position] != FixScan.Soh)
        {
            return Garbled(first, StandardTags.BodyLength, "BodyLength (9) is not a number");
        }

        length += position + 1 + CheckSumLength;
        frame = new FixFrame(first - "|9=".Length, position + 1, (int)length);
        return length <= maxBytes ? (int)length : OverLimit(first, maxBytes);
    }

    /// <summary>Checks the outside of exactly one message.</summary>
    /// <returns>Where the field after MsgType starts, or <see cref="WireFault.Failed"/>.</returns>
    public static int Open(ReadOnlySpan<byte> source, CodecOptions? options, FixEnvelope? expected, out FixFrame frame)
    {
        int length = Measure(source, CodecOptions.MaxFixMessageBytesOf(options), expected, out frame);
        if (length != source.Length || length == Incomplete)
        {
            return length < 0 ? length : frame.WrongLength(source);
        }

        if (!frame.TryFindCheckSum(source) || !frame.TryVerify(source))
        {
            return WireFault.Failed;
        }

        if (expected is not null && ShortBytes.StartsWith(source[frame.BodyStart..], expected.TypeField))
        {
            return frame.BodyStart + expected.TypeField.Length;
        }

        var type = frame.MsgTypeIn(source);
        return type.IsEmpty ? WireFault.Failed
            : expected is null ? frame.BodyStart + "35=|".Length + type.Length
            : FixFault.Record(frame.BodyStart, StandardTags.MsgType, FixRejectReason.InvalidMsgType, $"its MsgType (35) is '{WireFault.Quote(type)}', and not '{expected.MsgType}'");
    }

    /// <summary>Checks that a CheckSum field stands where BodyLength says.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindCheckSum(ReadOnlySpan<byte> source) => source.Slice(BodyEnd - 1, 8) is [FixScan.Soh, (byte)'1', (byte)'0', (byte)'=', _, _, _, FixScan.Soh] || NoCheckSum(source);

    /// <summary>Checks the value of the CheckSum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryVerify(ReadOnlySpan<byte> source)
    {
        byte sum = FixScan.Sum(source[..BodyEnd]);
        ulong stated = Digits.Before(ref Unsafe.AsRef(in source[0]), length - 1, 3);
        return (Digits.AreValid(stated) && Digits.ToNumber(stated) == sum) || WrongCheckSum(source, sum);
    }

    /// <returns>Nothing, after recording a fault, if the body does not start with it.</returns>
    public ReadOnlySpan<byte> MsgTypeIn(ReadOnlySpan<byte> source)
    {
        if (source[bodyStart..] is [(byte)'3', (byte)'5', (byte)'=', .. var rest] && rest.IndexOf(FixScan.Soh) is > 0 and var end)
        {
            return rest[..end];
        }

        Garbled(bodyStart, StandardTags.MsgType, "its third field is not a MsgType (35)");
        return [];
    }

    /// <summary>Records why the input is not the length that it states.</summary>
    /// <returns><see cref="WireFault.Failed"/>.</returns>
    public int WrongLength(ReadOnlySpan<byte> source)
    {
        if (length == Incomplete)
        {
            return Garbled(source.Length, StandardTags.BodyLength, "the input ends before BodyLength (9) does");
        }

        if (length > source.Length)
        {
            return Garbled(source.Length, StandardTags.BodyLength, $"the input ends too soon: by its BodyLength (9), the message has {length - source.Length} more byte(s)");
        }

        return TryFindCheckSum(source) ? Garbled(length, StandardTags.CheckSum, $"{source.Length - length} byte(s) are left over after the CheckSum (10)") : WireFault.Failed;
    }

    private static int Garbled(int offset, int tag, string cause) => FixFault.Record(offset, tag, reason: null, cause);

    private static int OverLimit(int offset, int maxBytes) =>
        Garbled(offset, StandardTags.BodyLength, $"its BodyLength (9) is over the limit of {maxBytes} bytes, CodecOptions.MaxFixMessageBytes");

    /// <returns>Where the value of BodyLength starts, <see cref="Incomplete"/>, or <see cref="WireFault.Failed"/>.</returns>
    private static int SkipOpening(ReadOnlySpan<byte> source)
    {
        const int ValueStart = 2;
        var value = source[Math.Min(source.Length, ValueStart)..Math.Min(source.Length, ValueStart + LongestBeginString + 1)];
        int end = value.IndexOfAny(FixScan.Soh, (byte)'=');
        if (!CouldStartWith(source, "8="u8) || end == 0 || (end < 0 ? value.Length > LongestBeginString : value[end] != FixScan.Soh))
        {
            return Garbled(0, StandardTags.BeginString, "it does not start with a BeginString (8) that ends with SOH");
        }

        int next = ValueStart + end + 1;
        return end < 0 ? Incomplete
            : !CouldStartWith(source[next..], "9="u8) ? Garbled(next, StandardTags.BodyLength, "its second field is not a BodyLength (9)")
            : next + 2 <= source.Length ? next + 2
            : Incomplete;

        static bool CouldStartWith(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> prefix) => bytes.StartsWith(prefix) || prefix.StartsWith(bytes);
    }

    private bool NoCheckSum(ReadOnlySpan<byte> source) => 0 <= (source[(BodyEnd - 1)..].StartsWith("\u000110="u8)
        ? Garbled(BodyEnd, StandardTags.CheckSum, "the CheckSum (10) is not three digits and SOH")
        : Garbled(BodyEnd, StandardTags.BodyLength, $"BodyLength (9) is {BodyEnd - bodyStart}, and no CheckSum (10) comes after that many bytes"));

    private bool WrongCheckSum(ReadOnlySpan<byte> source, byte sum) =>
        Garbled(BodyEnd, StandardTags.CheckSum, $"the CheckSum (10) is '{WireFault.Quote(source.Slice(length - 4, 3))}', and the bytes add up to {sum:D3}") >= 0;
}
