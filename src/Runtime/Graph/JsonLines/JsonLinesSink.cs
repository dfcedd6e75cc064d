using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Graph;

[SuppressMessage("Design", "CA1001", Justification = "The engine calls Release.")]
internal sealed class JsonLinesSink<T>(string path, bool append) : Stage<T>
{
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly JsonLine<T> _line = new() { Time = default, Value = default! };
    private FileStream? _file;

    public override void Accept(T value)
    {
        (_line.Time, _line.Value) = (Now.ToFixTimestamp(), value);
        _buffer.ResetWrittenCount();
        JsonCodec.Write(_buffer, _line);
        _buffer.Write("\n"u8);
        _file!.Write(_buffer.WrittenSpan);
        if (IsLive)
        {
            _file.Flush();
        }
    }

    internal override void Release() => _file?.Dispose();

    protected override void RunStart()
    {
        _file = new FileStream(path, append ? FileMode.OpenOrCreate : FileMode.Create, append ? FileAccess.ReadWrite : FileAccess.Write, FileShare.Read, bufferSize: 1 << 16);
        if (!append || _file.Length == 0)
        {
            return;
        }

        Span<byte> start = stackalloc byte[2];
        if (JsonLinesReader.Utf16Of(start[.._file.ReadAtLeast(start, 2, throwOnEndOfStream: false)]) is not null)
        {
            throw new InvalidDataException($"Lines of UTF-8 cannot be added to '{path}', which is in UTF-16.");
        }

        // An editor or a crash may have left the last line without its end.
        _file.Seek(-1, SeekOrigin.End);
        _file.Write(_file.ReadByte() == '\n' ? [] : "\n"u8);
    }
}
