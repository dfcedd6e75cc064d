using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Passes over a group's entries to find their end. It notes only which fields have come.</summary>
internal ref struct SkipSink<TMode> : IFixSink
    where TMode : struct, IMarkMode
{
    private ulong _first;
    private Span<ulong> _others;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Accepts(ref FixInput input, FixSlot slot, int start, int end) => TMode.ChecksValues
        ? FixValue.IsValid(slot.Kind, ref input.Start, start, end, input.IsUtf8)
        : slot.Kind is not (FixKind.Date or FixKind.Timestamp) || !FixTimeText.IsZeroDate(input.Bytes[start..end]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Entries(ref FixInput input, ref FixScope group, int position) =>
        group.Layout.Slots.Length <= 64 ? Entries(ref input, ref group, position, []) : LargeEntries(ref input, ref group, position);

    public readonly bool Has(FixSlot slot) => ((slot.Ordinal < 64 ? _first : _others[(slot.Ordinal >> 6) - 1]) & (1UL << slot.Ordinal)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(ref FixInput input, FixSlot slot, int start, int end)
    {
        if (Has(slot) || !Accepts(ref input, slot, start, end))
        {
            return false;
        }

        Mark(slot);
        return true;
    }

    public void TakeData(ref FixInput input, FixSlot slot, int start, int end) => Mark(slot);

    public int TakeGroup(ref FixInput input, ref FixScope group, int start, int position)
    {
        Mark(group.Group!);
        return Entries(ref input, ref group, position);
    }

    public readonly bool TryKeep(ref FixInput input, int tag, int start, int end) => end > start;

    private static int LargeEntries(ref FixInput input, ref FixScope group, int position) =>
        Entries(ref input, ref group, position, stackalloc ulong[group.Layout.Slots.Length >> 6]);

    private static int Entries(ref FixInput input, ref FixScope group, int position, scoped Span<ulong> others)
    {
        for (int index = 0; index < group.Count && position >= 0; index++)
        {
            if (!others.IsEmpty)
            {
                others.Clear();
            }

            var sink = new SkipSink<TMode> { _others = MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(others), others.Length) };
            position = FixWalker.Entry(ref input, ref group, position, ref sink);
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(FixSlot slot) => (slot.Ordinal < 64 ? ref _first : ref _others[(slot.Ordinal >> 6) - 1]) |= 1UL << slot.Ordinal;
}
