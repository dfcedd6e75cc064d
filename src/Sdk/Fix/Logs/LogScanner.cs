using System.Buffers;

namespace Tickwire;

/// <summary>A message as it was on the wire, or else what is wrong at that line.</summary>
internal readonly record struct LogEntry(long Line, byte[] Message, string? Fault);

/// <summary>Finds the messages in a log, whatever stands before them and after them. It holds one message at a time, however long a line is.</summary>
internal sealed class LogScanner(LogWindow window, int maxBytes)
{
    /// <summary>The highest limit on a message, which leaves room for the longer form that it has in a log.</summary>
    public const int MostBytes = 256 * 1024 * 1024;

    public const string NoMessage = "it holds no FIX message (--skip-text passes over such lines)";

    // The bytes of spaces, of a byte-order mark where files were joined, and of DOS's end of file.
    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\u00A0\uFEFF\x1A"u8);

    private readonly LoggedMessage _restorer = new(window, maxBytes);

    /// <summary>What the present line has shown so far.</summary>
    private enum LineState
    {
        Blank,
        Comment,
        Text,
        Message,

        /// <summary>A fault has been reported, and one a line is enough.</summary>
        Reported,
    }

    public static ReadOnlySpan<byte> Marker => "8=FIX"u8;

    public IEnumerable<LogEntry> Entries()
    {
        var state = LineState.Blank;
        while (true)
        {
            long line = window.Line;
            bool hasMore = SkipText(ref state);
            if (hasMore && window.Held.StartsWith(Marker))
            {
                // The message may run over several lines, if its data does.
                var (message, fault) = _restorer.Take();
                if (fault is null || state is not (LineState.Reported or LineState.Comment))
                {
                    yield return new LogEntry(line, message, fault);
                }

                state = state is LineState.Reported or LineState.Comment ? state : fault is null ? LineState.Message : LineState.Reported;
                continue;
            }

            if (state == LineState.Text)
            {
                yield return new LogEntry(line, [], NoMessage);
            }

            if (!hasMore)
            {
                yield break;
            }

            window.Drop(1);
            state = LineState.Blank;
        }
    }

    /// <summary>Moves to the next message or the end of the line.</summary>
    /// <returns>False at the end of the log.</returns>
    private bool SkipText(ref LineState state)
    {
        while (window.TryHold(1))
        {
            var held = window.Held;
            int stop = held.IndexOfAny((byte)'8', (byte)'\r', (byte)'\n') is >= 0 and var found ? found : held.Length;
            if (stop == 0 && (held[0] != '8' || IsAtMarker()))
            {
                return true;
            }

            int length = Math.Max(stop, 1);
            if (state == LineState.Blank && window.Held[..length].IndexOfAnyExcept(Blanks) is >= 0 and var first)
            {
                bool isComment = window.Held[first] == '#' || (window.Held[first] == '/' && window.TryHold(first + 2) && window.Held[first + 1] == '/');
                state = isComment ? LineState.Comment : LineState.Text;
            }

            window.Drop(length);
        }

        return false;
    }

    // This waits for no byte that is not needed, since the next may be long in coming.
    private bool IsAtMarker()
    {
        int matched = 1;
        while (matched < Marker.Length && window.TryHold(matched + 1) && window.Held[matched] == Marker[matched])
        {
            matched++;
        }

        return matched == Marker.Length && _restorer.IsNext;
    }
}
