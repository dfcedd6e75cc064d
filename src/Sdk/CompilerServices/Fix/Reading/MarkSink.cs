using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>What a <see cref="MarkSink{TMode}"/> does besides noting positions.</summary>
internal interface IMarkMode
{
    static virtual bool ChecksValues => false;

    /// <summary>Whether to note the unknown fields, and the order of all.</summary>
    static virtual bool Keeps => false;
}

/// <summary>For opening a view, whose properties then have nothing to refuse.</summary>
internal readonly struct Checking : IMarkMode
{
    public static bool ChecksValues => true;
}

/// <summary>For entries that have been checked, or whose values will be when they are converted.</summary>
internal readonly struct Trusting : IMarkMode;

/// <summary>For reading a user's struct.</summary>
internal readonly struct Keeping : IMarkMode
{
    public static bool Keeps => true;
}

/// <summary>Notes where each field's value starts. A cell that holds 0 has no field.</summary>
/// <param name="cells">As many as the layout needs, all 0. They must outlive the sink.</param>
internal readonly ref struct MarkSink<TMode>(scoped Span<int> cells) : IFixSink
    where TMode : struct, IMarkMode
{
    private readonly ref int _cells = ref Unsafe.AsRef(in MemoryMarshal.GetReference(cells));

    public bool Has(FixSlot slot) => Unsafe.Add(ref _cells, slot.Cell) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(ref FixInput input, FixSlot slot, int start, int end)
    {
        ref int cell = ref Unsafe.Add(ref _cells, (uint)slot.Cell);
        if (cell != 0 || !SkipSink<TMode>.Accepts(ref input, slot, start, end))
        {
            return false;
        }

        cell = start;
        NoteOrder(ref input, slot);
        return true;
    }

    public void TakeData(ref FixInput input, FixSlot slot, int start, int end) => Mark(ref input, slot, start, end);

    public int TakeGroup(ref FixInput input, ref FixScope group, int start, int position)
    {
        int end = SkipSink<TMode>.Entries(ref input, ref group, position);
        Mark(ref input, group.Group!, start, end);
        if (TMode.Keeps && group.Count > 0)
        {
            input.Kept.AddPlace(KeptFields.Counted + group.Count);
        }

        return end;
    }

    public bool TryKeep(ref FixInput input, int tag, int start, int end)
    {
        if (TMode.Keeps)
        {
            input.Kept.Add(tag, input.Bytes[start..end]);
        }

        return end > start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NoteOrder(ref FixInput input, FixSlot slot)
    {
        if (TMode.Keeps)
        {
            input.Kept.AddPlace(slot.Tag);
        }
    }

    private void Mark(ref FixInput input, FixSlot slot, int start, int end)
    {
        (Unsafe.Add(ref _cells, slot.Cell), Unsafe.Add(ref _cells, slot.Cell + 1)) = (start, end);
        NoteOrder(ref input, slot);
    }
}
