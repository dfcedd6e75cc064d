using System.Text;

namespace Tickwire.Graph;

/// <summary>Reads a file a line at a time, in UTF-8 or UTF-16, with any line ends, and past empty lines and comments.</summary>
internal sealed class JsonLinesReader(Stream stream)
{
    public const int MaxLineBytes = 16 << 20;

    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _endedInReturn;

    /// <exception cref="InvalidDataException">A line is wrong. The message names the file and the line.</exception>
    public static IEnumerable<(NanoTime, T)> Read<TLine, T>(string path, Func<TLine, (NanoTime Time, T Value)> toRow)
        where TLine : IStruct<TLine>
    {
        using var stream = Open(path);
        var reader = new JsonLinesReader(stream);
        var last = NanoTime.MinValue;
        for (long number = 1; ; number++)
        {
            (NanoTime Time, T Value) row;
            try
            {
                if (!reader.TryReadLine(out var line))
                {
                    yield break;
                }

                // Files that have been joined have a byte-order mark in the middle.
                line = (line.StartsWith("\uFEFF"u8) ? line["\uFEFF"u8.Length..] : line).Trim(" \t"u8);
                if (line.IsEmpty || line.StartsWith("//"u8) || line[0] == '#')
                {
                    continue;
                }

                row = toRow(JsonCodec.Read<TLine>(line));
                if (row.Time == NanoTime.MinValue)
                {
                    throw new InvalidDataException("It has no time.");
                }

                last = row.Time >= last ? row.Time : throw new InvalidDataException($"It is out of order: its time, {row.Time}, is before that of the line above, {last}.");
            }
            catch (Exception error) when (error is not IOException)
            {
                throw new InvalidDataException($"Line {number} of '{path}' is wrong. {error.Message}", error);
            }

            yield return row;
        }
    }

    /// <summary>Tells UTF-16 by its byte-order mark, or by the zero beside its first character.</summary>
    public static Encoding? Utf16Of(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE] or [not 0, 0] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
        [0xFE, 0xFF] or [0, not 0] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
        _ => null,
    };

    private static Stream Open(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        Span<byte> start = stackalloc byte[2];
        return file.CanSeek && Utf16Of(start[..RandomAccess.Read(file.SafeFileHandle, start, 0)]) is { } encoding ? Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8) : file;
    }

    private bool TryReadLine(out ReadOnlySpan<byte> line)
    {
        for (int searched = 0; ;)
        {
            if (_endedInReturn && _start < _end)
            {
                (_start, _endedInReturn) = (_start + (_buffer[_start] == '\n' ? 1 : 0), false);
            }

            line = _buffer.AsSpan(_start.._end);
            int found = line[searched..].IndexOfAny("\r\n"u8), length = found < 0 ? line.Length : searched + found;
            if (length > MaxLineBytes)
            {
                throw new InvalidDataException($"It is longer than the limit of {MaxLineBytes >> 20} MiB.");
            }

            if (found >= 0)
            {
                (_start, _endedInReturn) = (_start + length + 1, line[length] == '\r');
                line = line[..length];
                return true;
            }

            if (!Fill())
            {
                line = _buffer.AsSpan(_start.._end);
                _start = _end;
                return !line.IsEmpty;
            }

            searched = length;
        }
    }

    private bool Fill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _buffer.Length * 2);
        }

        int count = stream.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
