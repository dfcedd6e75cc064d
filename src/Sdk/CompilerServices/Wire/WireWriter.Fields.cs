using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

// A section of tagged fields. A count or a size gets one byte before its value is known, and more later if it needs them.
public ref partial struct WireWriter
{
    /// <summary>Ends a struct of a Kafka message that has no declared tagged field to write.</summary>
    /// <param name="flexible">Whether the version has a tag section.</param>
    /// <param name="unknown">The struct's unknown fields.</param>
    /// <param name="name">The struct's name, for errors.</param>
    /// <returns>The position after it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndStruct(bool flexible, UnknownFieldCollection? unknown, string name)
    {
        if (!flexible)
        {
            return unknown is { Count: > 0 } ? throw WriteErrors.Cannot(name, "it has unknown tagged fields, and this version is not flexible") : _position;
        }

        WriteByte(0);
        return unknown is null ? _position : FinishSection(ref _start, _capacity, _position, _position - 1, 0, sort: false, unknown);
    }

    /// <summary>Starts a section.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldSection BeginFields() => new() { Start = _position++, End = _position };

    /// <summary>Starts a field.</summary>
    /// <returns>What <see cref="EndField"/> needs.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long BeginField(scoped ref FieldSection section, int tag)
    {
        section.Count++;
        WriteVarint((uint)tag);
        return _position++;
    }

    /// <summary>Ends a field, filling in its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndField(long start) => PatchVarint(start, _position - start - 1);

    /// <summary>Ends a section, merging the unknown fields into it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndFields(scoped ref FieldSection section, UnknownFieldCollection? unknown)
    {
        if (unknown is not null || section.IsUnsorted)
        {
            _position = FinishSection(ref _start, _capacity, _position, section.Start, section.Count, section.IsUnsorted, unknown);
        }
        else
        {
            PatchVarint(section.Start, section.Count);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long FinishSection(ref byte output, long capacity, long position, long start, int count, bool sort, UnknownFieldCollection? unknown)
    {
        var writer = new WireWriter(ref output, capacity, position);
        if (unknown is { Count: > 0 })
        {
            sort |= count > 0;
            count += unknown.Count;
            writer.WriteRaw(unknown.Entries);
        }

        if (sort && writer._position <= writer._capacity)
        {
            FieldEntry.Sort(writer.WrittenAfter(start));
        }

        writer.PatchVarint(start, count);
        return writer._position;
    }

    /// <summary>Fills in the one byte that was left for a header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly void Patch(long start, byte header)
    {
        if ((ulong)start < (ulong)_capacity)
        {
            At(start) = header;
        }
    }

    /// <summary>Puts a header in place of the one byte that was left for it, moving what follows if it is longer.</summary>
    internal void ReplaceByte(long start, scoped ReadOnlySpan<byte> header)
    {
        long end = _position + header.Length - 1;
        if (end <= _capacity)
        {
            var destination = MemoryMarshal.CreateSpan(ref At(start), (int)(end - start));
            WrittenAfter(start).CopyTo(destination[header.Length..]);
            header.CopyTo(destination);
        }

        _position = end;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long PatchLong(ref byte output, long capacity, long position, long start, long value)
    {
        Span<byte> header = stackalloc byte[Varint.MaxSize];
        var writer = new WireWriter(ref output, capacity, position);
        writer.ReplaceByte(start, header[..Varint.Write(header, (uint)Math.Min(value, int.MaxValue))]);
        return writer._position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PatchVarint(long start, long value)
    {
        if (value > Varint.MaxSingleByte)
        {
            _position = PatchLong(ref _start, _capacity, _position, start, value);
        }
        else
        {
            Patch(start, (byte)value);
        }
    }

    private readonly Span<byte> WrittenAfter(long start) => MemoryMarshal.CreateSpan(ref _start, (int)_position)[((int)start + 1)..];
}
