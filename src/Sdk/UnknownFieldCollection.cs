using System.Collections;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>The tagged fields that a reader did not know, in tag order. They are written out again with their owner.</summary>
public sealed class UnknownFieldCollection : IReadOnlyCollection<UnknownField>
{
    // The fields stay in wire form, so that keeping and writing them are plain copies.
    private byte[] _entries = [];
    private int _length;

    /// <summary>The number of fields.</summary>
    public int Count { get; private set; }

    internal ReadOnlySpan<byte> Entries => _entries.AsSpan(0, _length);

    /// <summary>Adds a field, or replaces the one that has this tag.</summary>
    /// <param name="tag">A tag that the owner does not declare.</param>
    /// <param name="data">The value in wire form. It is copied.</param>
    public void Set(int tag, ReadOnlySpan<byte> data)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tag);

        // The data may be a slice of this collection, which is about to move.
        byte[] copy = data.ToArray();
        Remove(tag);
        copy.CopyTo(Insert(Find(tag), tag, copy.Length));
    }

    /// <summary>Removes a field.</summary>
    /// <param name="tag">The field's tag.</param>
    /// <returns>Whether there was such a field.</returns>
    public bool Remove(int tag)
    {
        int start = Find(tag);
        if (start == _length || FieldEntry.At(Entries, start) is var entry && entry.Tag != tag)
        {
            return false;
        }

        Entries[entry.End..].CopyTo(_entries.AsSpan(start));
        _length -= entry.End - start;
        Count--;
        return true;
    }

    /// <summary>Removes every field.</summary>
    public void Clear()
    {
        _length = 0;
        Count = 0;
    }

    /// <inheritdoc/>
    public IEnumerator<UnknownField> GetEnumerator()
    {
        for (int position = 0; position < _length;)
        {
            var entry = FieldEntry.At(Entries, position);
            yield return new UnknownField(entry.Tag, _entries.AsMemory(entry.ValueStart..entry.End));
            position = entry.End;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds a field whose tag is above all the others.</summary>
    internal void Append(int tag, ReadOnlySpan<byte> data) => data.CopyTo(Insert(_length, tag, data.Length));

    /// <summary>Adds a field, or replaces the one that has this tag.</summary>
    /// <returns>The room for its value.</returns>
    internal Span<byte> Reserve(int tag, int size)
    {
        Remove(tag);
        return Insert(Find(tag), tag, size);
    }

    /// <returns>Nothing if there is no such field.</returns>
    internal ReadOnlyMemory<byte> ValueOf(int tag) =>
        Find(tag) is var start && start < _length && FieldEntry.At(Entries, start) is var entry && entry.Tag == tag ? _entries.AsMemory(entry.ValueStart..entry.End) : default;

    internal UnknownFieldCollection Clone() => new() { _entries = Entries.ToArray(), _length = _length, Count = Count };

    private int Find(int tag)
    {
        int position = 0;
        while (position < _length && FieldEntry.At(Entries, position) is var entry && entry.Tag < tag)
        {
            position = entry.End;
        }

        return position;
    }

    private Span<byte> Insert(int position, int tag, int valueSize)
    {
        int size = Varint.SizeOf((uint)tag) + Varint.SizeOf((uint)valueSize) + valueSize;
        int length = checked(_length + size);
        if (length > _entries.Length)
        {
            Array.Resize(ref _entries, Math.Max(length, (int)Math.Min(2L * _entries.Length, Array.MaxLength)));
        }

        Entries[position..].CopyTo(_entries.AsSpan(position + size));
        position += Varint.Write(_entries.AsSpan(position), (uint)tag);
        position += Varint.Write(_entries.AsSpan(position), (uint)valueSize);
        _length = length;
        Count++;
        return _entries.AsSpan(position, valueSize);
    }
}
