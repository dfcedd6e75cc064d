using System.Buffers;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>An unknown FIX field, or the place where a declared field stood among them.</summary>
internal readonly ref struct KeptField(int tag, ReadOnlySpan<byte> value, bool isPlace)
{
    public int Tag { get; } = tag;

    public ReadOnlySpan<byte> Value { get; } = value;

    public bool IsPlace { get; } = isPlace;
}

/// <summary>
/// A struct keeps its unknown FIX fields as one of its unknown tagged fields, so that copying and the tagged format carry them
/// with no code of their own. docs/tagged-format.md has the bytes.
/// </summary>
internal static class KeptFields
{
    public const int Tag = 1 << 29;

    /// <summary>The place that follows all the declared fields.</summary>
    public const int AfterAll = 0;

    /// <summary>Added to a group's count, this gives the place that follows the group's own in a user's struct.</summary>
    public const int Counted = 1 << 30;

    public static ReadOnlyMemory<byte> Of(UnknownFieldCollection? unknown)
    {
        var value = unknown is { Count: > 0 } ? unknown.ValueOf(Tag) : default;
        return value[Math.Max(Varint.Read(value.Span).Size, 0)..];
    }

    /// <returns>False at the end, and where the bytes are damaged.</returns>
    public static bool TryRead(ReadOnlySpan<byte> kept, scoped ref int position, out KeptField field)
    {
        var tag = Varint.Read(kept[position..]);
        var length = Varint.Read(kept[(position + Math.Max(tag.Size, 0))..]);
        int start = position + tag.Size + length.Size, count = Math.Max(length.Value - 1, 0);
        if (tag.Size <= 0 || length.Size <= 0 || count > kept.Length - start)
        {
            field = default;
            return false;
        }

        field = new KeptField(tag.Value, kept.Slice(start, count), isPlace: length.Value == 0);
        position = start + count;
        return true;
    }
}

/// <summary>Collects unknown FIX fields. Those of an entry come on top of its message's, and are moved off first.</summary>
internal ref struct KeptFieldsBuilder(Span<byte> initial)
{
    private Span<byte> _buffer = initial;
    private byte[]? _rented;
    private int _length;
    private int _fields;

    public readonly (int Length, int Fields) Mark => (_length, _fields);

    public void AddPlace(int tag)
    {
        StartRecord(tag, 0);
        _buffer[_length++] = 0;
    }

    public void Add(int tag, scoped ReadOnlySpan<byte> value)
    {
        StartRecord(tag, value.Length);
        _length += Varint.Write(_buffer[_length..], (uint)value.Length + 1);
        value.CopyTo(_buffer[_length..]);
        _length += value.Length;
        _fields++;
    }

    /// <summary>Gives a struct all that was added since a mark, unless that is only places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(scoped ref UnknownFieldCollection? unknown, (int Length, int Fields) mark)
    {
        if (_fields > mark.Fields)
        {
            Store(unknown ??= new UnknownFieldCollection(), _buffer[mark.Length.._length]);
        }

        DropTo(mark);
    }

    public void DropTo((int Length, int Fields) mark) => (_length, _fields) = mark;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Release()
    {
        if (_rented is not null)
        {
            ArrayPool<byte>.Shared.Return(_rented);
        }
    }

    private static void Store(UnknownFieldCollection unknown, ReadOnlySpan<byte> records)
    {
        var room = unknown.Reserve(KeptFields.Tag, Varint.SizeOf((uint)records.Length + 1) + records.Length);
        records.CopyTo(room[Varint.Write(room, (uint)records.Length + 1)..]);
    }

    private void StartRecord(int tag, int valueLength)
    {
        int needed = _length + (2 * Varint.MaxSize) + valueLength;
        if (needed > _buffer.Length)
        {
            byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(needed, 512));
            _buffer[.._length].CopyTo(larger);
            Release();
            _buffer = _rented = larger;
        }

        _length += Varint.Write(_buffer[_length..], (uint)tag);
    }
}
