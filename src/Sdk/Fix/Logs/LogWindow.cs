using System.Text;

namespace Tickwire;

/// <summary>The part of a log that has been read and not yet dealt with. A log in UTF-16 is shown as UTF-8.</summary>
internal sealed class LogWindow
{
    private const int Step = 64 * 1024;

    private readonly Action _beforeWaiting;
    private Stream _input;
    private byte[] _buffer = new byte[2 * Step];
    private int _start;
    private int _end;
    private bool _followsReturn;

    /// <param name="input">The log.</param>
    /// <param name="beforeWaiting">Is called before each read, so that a log that is still being written is printed as it comes.</param>
    public LogWindow(Stream input, Action beforeWaiting)
    {
        (_input, _beforeWaiting) = (input, beforeWaiting);

        // UTF-16 without a byte-order mark shows by the zero in its first character.
        _end = input.ReadAtLeast(_buffer.AsSpan(0, 2), 2, throwOnEndOfStream: false);
        if (Held is [0xFF, 0xFE] or [0xFE, 0xFF] or [not 0, 0] or [0, not 0])
        {
            var encoding = Held is [0xFE, _] or [0, _] ? Encoding.BigEndianUnicode : Encoding.Unicode;
            _end = Encoding.UTF8.GetBytes(encoding.GetString(Held), _buffer);
            _input = Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8);
        }

        _start = TryHold(Encoding.UTF8.Preamble.Length) && Held.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    public ReadOnlySpan<byte> Held => _buffer.AsSpan(_start.._end);

    /// <summary>The number of the line that the window starts in, from 1.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Reads until the window has some number of bytes.</summary>
    /// <returns>False if the log ends first.</returns>
    public bool TryHold(int count)
    {
        while (Held.Length < count)
        {
            if (_buffer.Length - _end < Step)
            {
                byte[] target = Held.Length + Step <= _buffer.Length / 2 ? _buffer : new byte[2 * (Held.Length + Step)];
                Held.CopyTo(target);
                (_buffer, _end, _start) = (target, _end - _start, 0);
            }

            _beforeWaiting();
            int read = _input.Read(_buffer, _end, Step);
            if (read == 0)
            {
                _input = Stream.Null;
                return false;
            }

            _end += read;
        }

        return true;
    }

    /// <summary>Lets go of some bytes. A line ends with LF, CR or both.</summary>
    public void Drop(int count)
    {
        var dropped = Held[..count];
        if (count > 0)
        {
            Line += dropped.Count((byte)'\r') + dropped.Count((byte)'\n') - dropped.Count("\r\n"u8) - (_followsReturn && dropped[0] == '\n' ? 1 : 0);
            (_start, _followsReturn) = (_start + count, dropped[^1] == '\r');
        }
    }
}
