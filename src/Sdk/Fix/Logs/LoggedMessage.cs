using System.Buffers;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>Turns the message at the start of a log's window back into the bytes that were on the wire. Its CheckSum tells when that has worked.</summary>
internal sealed class LoggedMessage(LogWindow window, int maxBytes)
{
    private const int LongestTag = 10;

    /// <summary>The longer ones come first. Besides the usual three, these are how editors and loggers show SOH.</summary>
    private static readonly byte[][] Delimiters = [.. new[] { "\u0001", "^A", "^", " | ", "|", "\u2401", "<SOH>", @"\x01", @"\u0001", @"\001" }.Select(Encoding.UTF8.GetBytes)];

    private static readonly Reading[] Readings = [Reading.Plain, Reading.DelimiterInText, Reading.Recoded, Reading.DelimiterInText | Reading.Recoded];

    private readonly ArrayBufferWriter<byte> _wire = new();
    private readonly CodecOptions _options = new() { MaxFixMessageBytes = maxBytes };

    /// <summary>Where the last data field ends on the wire.</summary>
    private long _dataEnd;

    /// <summary>Where the field that is being copied starts, or -1 once its tag has been seen.</summary>
    private int _fieldStart;

    /// <summary>What may have happened to a message on its way into the log, besides getting another delimiter.</summary>
    [Flags]
    private enum Reading
    {
        Plain = 0,

        /// <summary>A value holds the delimiter, so only one that a tag follows ends a field.</summary>
        DelimiterInText = 1,

        /// <summary>The wire was Latin-1, and the log is UTF-8.</summary>
        Recoded = 2,
    }

    /// <summary>Tells whether the "8=FIX" at the start of the window is a BeginString, and not just text.</summary>
    public bool IsNext => FindDelimiter(0) is not null;

    /// <summary>Takes the message. After a fault, the window is past it if it has the length that it states, and otherwise past its first byte.</summary>
    public (byte[] Message, string? Fault) Take()
    {
        var (delimiter, fault, passed) = (FindDelimiter(0)!, (string?)null, 1);
        foreach (var reading in Readings)
        {
            int taken = Restore(delimiter, reading);
            if (FixFrame.Open(_wire.WrittenSpan, _options, expected: null, out var frame) >= 0)
            {
                window.Drop(taken);
                return (_wire.WrittenSpan.ToArray(), null);
            }

            if (fault is null)
            {
                (fault, passed) = (WireFault.ToException("").Cause, frame.Length == _wire.WrittenCount && EndsWithCheckSum() ? taken : 1);
            }
        }

        window.Drop(passed);
        return ([], fault);
    }

    private byte[]? FindDelimiter(int start)
    {
        int end = start + "8=".Length;
        while (end - start < FixFrame.LongestBeginString && At(end) is '.' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z'))
        {
            end++;
        }

        return Array.Find(Delimiters, delimiter => Matches(end, delimiter) && Matches(end + delimiter.Length, "9="u8));
    }

    /// <summary>Copies until the message is as long as it says, or can be seen not to be.</summary>
    /// <returns>How many of the log's bytes that took.</returns>
    private int Restore(byte[] delimiter, Reading reading)
    {
        _wire.ResetWrittenCount();
        (_dataEnd, _fieldStart) = (-1, 0);
        var (position, length, fields) = (0, FixFrame.Incomplete, 0);
        while (length == FixFrame.Incomplete ? fields < 2 && _wire.WrittenCount < 3 * FixFrame.LongestBeginString : _wire.WrittenCount < length)
        {
            int next = At(position);
            bool isLast = _wire.WrittenCount == length - 1;

            // Many logs leave out the last delimiter.
            if (isLast && !Matches(position, delimiter) && next is not (>= '0' and <= '9'))
            {
                Put(FixScan.Soh);
            }
            else if (next < 0 || (!IsInData() && (EndsWithCheckSum() || (next == '8' && position > 0 && IsAnotherMessageAt(position, delimiter)))))
            {
                break;
            }
            else if (next == delimiter[0] && Matches(position, delimiter) && (isLast || !reading.HasFlag(Reading.DelimiterInText) || IsTagAt(position + delimiter.Length)))
            {
                Put(FixScan.Soh);
                position += delimiter.Length;
                length = ++fields == 2 ? FixFrame.Measure(_wire.WrittenSpan, maxBytes, expected: null, out _) : length;
            }
            else
            {
                bool isRecoded = reading.HasFlag(Reading.Recoded) && next is 0xC2 or 0xC3 && At(position + 1) is >= 0x80 and < 0xC0;
                Put((byte)(isRecoded ? (next << 6) | (At(position + 1) & 0x3F) : next));
                position += isRecoded ? 2 : 1;
            }
        }

        return position;
    }

    private bool EndsWithCheckSum() => _wire.WrittenSpan is [.., FixScan.Soh, (byte)'1', (byte)'0', (byte)'=', _, _, _, FixScan.Soh] && _wire.WrittenCount > _dataEnd + 1;

    // Text may quote a message whose delimiter is not the log's.
    private bool IsAnotherMessageAt(int position, byte[] delimiter) => Matches(position, LogScanner.Marker) && FindDelimiter(position) == delimiter;

    /// <summary>Tells whether what has been copied ends inside a data field, where anything may come.</summary>
    private bool IsInData() => _wire.WrittenCount <= _dataEnd;

    private bool IsTagAt(int position)
    {
        int digits = 0;
        while (digits < LongestTag && At(position + digits) is >= '0' and <= '9')
        {
            digits++;
        }

        return digits > 0 && At(position + digits) == '=';
    }

    private bool Matches(int position, ReadOnlySpan<byte> expected)
    {
        int matched = 0;
        while (matched < expected.Length && At(position + matched) == expected[matched])
        {
            matched++;
        }

        return matched == expected.Length;
    }

    /// <returns>-1 past the end of the log.</returns>
    private int At(int position) => window.TryHold(position + 1) ? window.Held[position] : -1;

    private void Put(byte next)
    {
        _wire.GetSpan(1)[0] = next;
        _wire.Advance(1);
        if (IsInData())
        {
            return;
        }

        // A field's first equals sign ends its tag, which says whether the field before it was its length.
        var wire = _wire.WrittenSpan;
        if (next == '=' && _fieldStart >= 0)
        {
            int stated = FixScan.StatedLength(wire[.._fieldStart], StandardTags.LengthOf(FixScan.TagAt(wire, _fieldStart, out _)));
            (_dataEnd, _fieldStart) = (stated < 0 ? _dataEnd : (long)wire.Length + stated, -1);
        }

        _fieldStart = next == FixScan.Soh ? wire.Length : _fieldStart;
    }
}
