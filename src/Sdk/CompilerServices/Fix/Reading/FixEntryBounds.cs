using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Decides whether a field that an entry's layout has no place for is still the entry's. FIX marks the end of no entry.</summary>
internal static class FixEntryBounds
{
    /// <summary>How many of an entry's fields the next one is compared with, which keeps the work linear.</summary>
    private const int MostCompared = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Owns<TSink>(ref FixInput input, ref FixScope entry, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        ulong key = input.KeyAt(position);
        if (entry.IsClaimedOutside(key))
        {
            // A user's entry may leave out a field that their message declares. It then comes in each entry.
            return entry.Layout.IsPartial && (!entry.IsLastEntry || (entry.Begun > 1 && IsNewAgain(ref input, ref entry, position, key)));
        }

        if (entry.IsLastEntry && position >= entry.OwnUntil && position > entry.EntryStart)
        {
            entry.OwnUntil = FindEnd(ref input, ref entry, position, ref sink);
            return position < entry.OwnUntil;
        }

        return true;
    }

    /// <summary>
    /// Looks over the unknown fields in a last entry. They are the entry's if one of its own fields follows them, or as far as the
    /// last one that the entry before had too. The rest are most likely custom fields of the message.
    /// </summary>
    private static int FindEnd<TSink>(ref FixInput input, ref FixScope entry, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        Span<ulong> previous = stackalloc ulong[MostCompared];
        int count = 0;
        for (int at = entry.PreviousEntryStart; entry.Begun > 1 && at < entry.EntryStart && count < MostCompared; at = input.EndOf(at) + 1)
        {
            previous[count++] = input.KeyAt(at);
        }

        var (end, mayBeInUnknownGroup) = (position, false);
        while (position > 0 && position < input.Limit)
        {
            ulong key = input.KeyAt(position);
            var slot = entry.Layout.Find(key);
            bool isClaimed = entry.IsClaimedOutside(key);
            if (key == entry.Delimiter)
            {
                // One entry too many, which the walk has to reach to report. For a partial layout, it may be a field of another group.
                return (entry.Layout.IsPartial && mayBeInUnknownGroup) || isClaimed ? end : position;
            }

            if (slot is not null && !isClaimed && !sink.Has(slot.Data ?? slot))
            {
                return position;
            }

            if (slot is null && isClaimed)
            {
                break;
            }

            position = input.EndOfAny(position, slot, out int tag, out int start) + 1;
            mayBeInUnknownGroup |= position > 0 && input.CouldBeCount(tag, start, position - 1);
            end = slot is null && previous[..count].Contains(key) ? position : end;
        }

        return end;
    }

    /// <summary>Tells whether the entry before had a field, and this one has not had it yet.</summary>
    private static bool IsNewAgain(ref FixInput input, ref FixScope entry, int position, ulong key) =>
        Contains(ref input, entry.PreviousEntryStart, entry.EntryStart, key) && !Contains(ref input, entry.EntryStart, position, key);

    private static bool Contains(ref FixInput input, int start, int end, ulong key)
    {
        while (start < end && input.KeyAt(start) != key)
        {
            start = input.EndOf(start) + 1;
        }

        return start < end;
    }
}
