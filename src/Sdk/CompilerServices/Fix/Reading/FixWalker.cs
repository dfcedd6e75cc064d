using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>
/// The one walk over a message's fields. It decides which entry each belongs to and what is malformed, so that objects, views,
/// validation and the command line all agree. Each method returns the position that it reached, or <see cref="WireFault.Failed"/>.
/// </summary>
internal static class FixWalker
{
    /// <summary>The length of "1=x" and its SOH.</summary>
    private const int ShortestField = 4;

    /// <summary>Walks until the limit, or until a field that belongs to the next entry or to something outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Fields<TSink>(ref FixInput input, ref FixScope scope, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        int stop = position < input.Limit ? Usual(ref input, ref scope, position, ref sink) : position;
        return stop >= 0 ? stop : Rest(ref input, ref scope, ~stop, ref sink);
    }

    /// <summary>Walks a group's next entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Entry<TSink>(ref FixInput input, ref FixScope group, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        if (position >= input.Limit || input.KeyAt(position) != group.Delimiter)
        {
            return TooFewEntries(position, ref group);
        }

        group.Begun++;
        (group.PreviousEntryStart, group.EntryStart) = (group.EntryStart, position);
        int end = Fields(ref input, ref group, position, ref sink);
        return end >= 0 ? end : WireFault.In(group.Group!.Name, group.Begun - 1);
    }

    /// <summary>Walks over fields that are known, plain and short. It calls nothing for any other, which keeps it in registers.</summary>
    /// <returns>The position where the scope ends, or the complement of that of another field.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Usual<TSink>(ref FixInput input, ref FixScope scope, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        // What leads from one field to the next is in locals, since a load of it would wait for the sink's stores.
        ref byte bytes = ref input.Start;
        var (limit, delimiter) = (input.Limit, scope.Delimiter);
        var table = scope.Layout.Table;

        // The delimiters are found 64 bytes at a time, so that the search for one field's end need not wait for the last one's.
        ulong key = FixScan.KeyAt(ref bytes, position), ends = 0;
        int origin = 0;
        do
        {
            if (ends == 0 && (ends = FixScan.EndsFrom(ref bytes, origin = position, input.Length)) == 0)
            {
                return ~position;
            }

            int end = origin + BitOperations.TrailingZeroCount(ends);
            ends &= ends - 1;
            if (table.Find(key) is not { Kind: < FixKind.Data } slot || !sink.TryTake(ref input, slot, position + slot.KeyLength, end))
            {
                return ~position;
            }

            position = end + 1;
        }
        while (position < limit && (key = FixScan.KeyAt(ref bytes, position)) != delimiter);
        return position;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Rest<TSink>(ref FixInput input, ref FixScope scope, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        while (true)
        {
            var slot = scope.Layout.Find(input.KeyAt(position));
            int next = slot is null ? Unknown(ref input, ref scope, position, null, ref sink) : Known(ref input, ref scope, position, slot, ref sink);
            if (next <= position || next >= input.Limit || input.KeyAt(next) == scope.Delimiter || (next = Usual(ref input, ref scope, next, ref sink)) >= 0)
            {
                return next;
            }

            position = ~next;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Known<TSink>(ref FixInput input, ref FixScope scope, int position, FixSlot slot, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        int start = position + slot.KeyLength, end = input.EndOf(position);
        if (slot.Kind < FixKind.Data && sink.TryTake(ref input, slot, start, end))
        {
            return end + 1;
        }

        if (slot.Kind == FixKind.Length && input.KeyAt(end + 1) != slot.Data!.Key)
        {
            return FixScan.ParseCount(input.Bytes[start..end]) >= 0 ? Keep(ref input, position, slot, ref sink) : FixFault.BadValue(input.Bytes, start, end, slot);
        }

        if (sink.Has(slot.Data ?? slot))
        {
            return scope.Layout.IsPartial && input.MayBeInUnknownGroup ? Unknown(ref input, ref scope, position, slot, ref sink)
                : scope.IsLastEntry && scope.IsClaimedOutside(slot.Key) ? position
                : FixFault.Repeated(position, slot.Tag, slot);
        }

        switch (slot.Kind)
        {
            case FixKind.Group when FixNumberText.TryParse(ref input.Start, start, end, out long count) && count is >= 0 and <= int.MaxValue:
                return Group(ref input, ref scope, slot, (int)count, start, end + 1, ref sink);
            case FixKind.Length when FixScan.ParseCount(input.Bytes[start..end]) >= 0:
                return Data(ref input, end + 1, slot.Data!, ref sink);
            case FixKind.Data:
                return Data(ref input, position, slot, ref sink);
            case FixKind.Date or FixKind.Timestamp when FixTimeText.IsZeroDate(input.Bytes[start..end]):
                return Keep(ref input, position, slot, ref sink);
            default:
                return FixFault.BadValue(input.Bytes, start, end, slot);
        }
    }

    private static int Group<TSink>(ref FixInput input, ref FixScope scope, FixSlot slot, int count, int start, int position, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        // Venues start entries with other fields than the dictionary says, so the first field that comes is the delimiter.
        ulong first = input.KeyAt(position);
        var group = new FixScope(ref scope, slot, count, count > 0 ? first : slot.Entries.Slots is [var usual, ..] ? usual.Key : FixScan.NoKey);
        if (count > (input.Limit - position) / ShortestField || (count > 0 && group.Layout.Find(first) is null && group.IsClaimedOutside(first)))
        {
            FixFault.WrongCount(start, slot, count, "fewer follow");
            return WireFault.In(slot.Name);
        }

        if (Nesting.Enter(ref input.DepthLeft) is { } refusal)
        {
            return FixFault.Record(start, slot.Tag, FixRejectReason.Other, refusal, slot);
        }

        int end = sink.TakeGroup(ref input, ref group, start, position);
        input.DepthLeft++;
        input.MayBeInUnknownGroup |= count > 0;
        if (end >= 0 && end < input.Limit && input.KeyAt(end) == group.Delimiter && !group.IsClaimedOutside(group.Delimiter))
        {
            FixFault.WrongCount(end, slot, count, "more follow");
            return WireFault.In(slot.Name);
        }

        return end;
    }

    private static int TooFewEntries(int position, ref FixScope group)
    {
        FixFault.WrongCount(position, group.Group!, group.Count, $"there are {group.Begun}");
        return WireFault.In(group.Group!.Name);
    }

    private static int Data<TSink>(ref FixInput input, int position, FixSlot slot, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        int end = input.EndOfAny(position, slot, out _, out int start);
        if (end < 0)
        {
            return end;
        }

        sink.TakeData(ref input, slot, start, end);
        return end + 1;
    }

    private static int Unknown<TSink>(ref FixInput input, ref FixScope scope, int position, FixSlot? repeated, ref TSink sink)
        where TSink : IFixSink, allows ref struct =>
        scope.Group is null || FixEntryBounds.Owns(ref input, ref scope, position, ref sink) ? Keep(ref input, position, repeated, ref sink) : position;

    private static int Keep<TSink>(ref FixInput input, int position, FixSlot? slot, ref TSink sink)
        where TSink : IFixSink, allows ref struct
    {
        int end = input.EndOfAny(position, slot, out int tag, out int start);
        if (end < 0)
        {
            return end;
        }

        if (StandardTags.IsFraming(tag))
        {
            return FixFault.Repeated(position, tag, null);
        }

        input.MayBeInUnknownGroup = input.MayBeInUnknownGroup || input.CouldBeCount(tag, start, end);
        return sink.TryKeep(ref input, tag, start, end) ? end + 1 : FixFault.NoValue(start, tag, null);
    }
}
