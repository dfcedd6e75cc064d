namespace Tickwire.CompilerServices;

/// <summary>Where one tagged field lies in bytes that are known to be well formed.</summary>
internal readonly record struct FieldEntry(int Tag, int ValueStart, int End)
{
    public static FieldEntry At(ReadOnlySpan<byte> entries, int position)
    {
        var tag = Varint.Read(entries[position..]);
        var length = Varint.Read(entries[(position + tag.Size)..]);
        int valueStart = position + tag.Size + length.Size;
        return new FieldEntry(tag.Value, valueStart, valueStart + length.Value);
    }

    /// <summary>Puts entries in tag order, in place. They come as a few ascending runs, so each step moves a whole run.</summary>
    /// <exception cref="InvalidOperationException">Two entries have one tag.</exception>
    public static void Sort(Span<byte> entries)
    {
        int highest = -1;
        for (int position = 0; position < entries.Length;)
        {
            var entry = At(entries, position);
            if (entry.Tag > highest)
            {
                (highest, position) = (entry.Tag, entry.End);
                continue;
            }

            int target = 0;
            var above = At(entries, target);
            while (above.Tag < entry.Tag)
            {
                target = above.End;
                above = At(entries, target);
            }

            if (above.Tag == entry.Tag)
            {
                throw new InvalidOperationException($"Cannot write tag {entry.Tag} twice: an unknown field has the tag of a declared one.");
            }

            while (entry.End < entries.Length && At(entries, entry.End) is var next && next.Tag > entry.Tag && next.Tag < above.Tag)
            {
                entry = next;
            }

            // Three reversals swap two neighbouring ranges.
            entries[target..position].Reverse();
            entries[position..entry.End].Reverse();
            entries[target..entry.End].Reverse();
            position = entry.End;
        }
    }
}
