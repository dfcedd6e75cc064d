using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;

namespace Tickwire.Gateway.Topics;

/// <summary>A replay log in a file: a signature and the format, and then each entry after its length and two checksums.</summary>
/// <remarks>The length has a checksum of its own, so that a damaged one is not taken for an entry that was cut short.</remarks>
internal sealed partial class FileLog(string path, ILogger logger) : ReplayLog
{
    private const int FrameSize = 3 * sizeof(uint);

    private long _soundLength;

    public override string Place { get; } = Path.GetFullPath(path);

    private static ReadOnlySpan<byte> Header => [0x89, (byte)'T', (byte)'W', (byte)'L', (byte)'\r', (byte)'\n', 0x1A, LogEntry.Format];

    public override IEnumerable<LogEntry> Read(bool mayBeMissing, CancellationToken stopping) => Payloads(mayBeMissing).Select(Decode);

    public override ILogWriter Append(Action<Exception> onFailure, CancellationToken stopping)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Place)!);
        var claim = Claim();
        FileStream? file = null;
        try
        {
            // Reading it through finds where its sound part ends.
            _ = Payloads(mayBeMissing: true).Count();
            file = new FileStream(Place, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
            file.SetLength(_soundLength);
            file.Position = _soundLength;
            if (_soundLength == 0)
            {
                file.Write(Header);
            }

            return new Writer(file, claim);
        }
        catch
        {
            file?.Dispose();
            claim.Dispose();
            throw;
        }
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte rest in bytes)
        {
            sum = BitOperations.Crc32C(sum, rest);
        }

        return ~sum;
    }

    /// <summary>A crash of the machine can leave zeros where the last writes should be.</summary>
    private static bool HasOnlyZerosLeft(FileStream file)
    {
        int next;
        while ((next = file.ReadByte()) == 0)
        {
        }

        return next < 0;
    }

    [LoggerMessage(1, LogLevel.Warning, "{Place} ends in an entry that was cut short, so its last {Count} bytes are left out.")]
    private static partial void LogTorn(ILogger logger, string place, long count);

    // Locking the log itself would keep its readers out too.
    private FileStream Claim()
    {
        try
        {
            return new FileStream($"{Place}.lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error)
        {
            throw new IOException($"{Place} cannot be locked, so another gateway may be recording to it. {error.Message}", error);
        }
    }

    private IEnumerable<byte[]> Payloads(bool mayBeMissing)
    {
        _soundLength = 0;
        if (mayBeMissing && !File.Exists(Place))
        {
            yield break;
        }

        using var file = new FileStream(Place, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 64 * 1024);
        long length = file.Length;
        for (_soundLength = ReadHeader(file); _soundLength > 0 && ReadEntry(file, length) is { } payload; _soundLength = file.Position)
        {
            yield return payload;
        }

        if (_soundLength < length)
        {
            LogTorn(logger, Place, length - _soundLength);
        }
    }

    /// <returns>Its length, or 0 if it was cut short.</returns>
    private int ReadHeader(FileStream file)
    {
        Span<byte> found = stackalloc byte[Header.Length];
        found = found[..file.ReadAtLeast(found, found.Length, throwOnEndOfStream: false)];
        if (Header.StartsWith(found))
        {
            return found.Length == Header.Length ? found.Length : 0;
        }

        throw new InvalidDataException($"{Place} {(found.StartsWith(Header[..^1]) ? OtherFormat(found[^1]) : "is no replay log, or has been changed as if it were text.")}");
    }

    /// <returns>Null at the end, or at a last entry that is torn.</returns>
    private byte[]? ReadEntry(FileStream file, long length)
    {
        Span<byte> frame = stackalloc byte[FrameSize];
        if (length - file.Position < FrameSize)
        {
            return null;
        }

        file.ReadExactly(frame);
        int size = BinaryPrimitives.ReadInt32LittleEndian(frame);
        if (size >= 0 && BinaryPrimitives.ReadUInt32LittleEndian(frame[4..]) == Checksum(frame[..4]))
        {
            if (size > length - file.Position)
            {
                return null;
            }

            byte[] payload = new byte[size];
            file.ReadExactly(payload);
            if (BinaryPrimitives.ReadUInt32LittleEndian(frame[8..]) == Checksum(payload))
            {
                return payload;
            }
        }

        return HasOnlyZerosLeft(file) ? null : throw Damaged("Its checksum is wrong, and more follows it.", cause: null);
    }

    private LogEntry Decode(byte[] payload)
    {
        try
        {
            return TaggedCodec.Read<LogEntry>(payload);
        }
        catch (WireFormatException error)
        {
            throw Damaged(error.Message, error);
        }
    }

    private InvalidDataException Damaged(string problem, Exception? cause) => new($"{Place} has a damaged entry at byte {_soundLength}. {problem}", cause);

    internal sealed class Writer(FileStream file, IDisposable claim) : ILogWriter
    {
        private readonly ArrayBufferWriter<byte> _buffer = new();

        // One write for each entry, so that a process that is killed loses none.
        public void Write(LogEntry entry)
        {
            int size = TaggedCodec.SizeOf(entry);
            var bytes = _buffer.GetSpan(FrameSize + size)[..(FrameSize + size)];
            TaggedCodec.Write(bytes[FrameSize..], entry);
            BinaryPrimitives.WriteInt32LittleEndian(bytes, size);
            BinaryPrimitives.WriteUInt32LittleEndian(bytes[4..], Checksum(bytes[..4]));
            BinaryPrimitives.WriteUInt32LittleEndian(bytes[8..], Checksum(bytes[FrameSize..]));
            long end = file.Position;
            try
            {
                file.Write(bytes);
            }
            catch (IOException)
            {
                // On a full disk, part of it may be there. With the run's end written over that, the log would count as damaged.
                file.SetLength(end);
                throw;
            }
        }

        public void Flush() => file.Flush(flushToDisk: true);

        public void Dispose()
        {
            file.Dispose();
            claim.Dispose();
        }
    }
}
