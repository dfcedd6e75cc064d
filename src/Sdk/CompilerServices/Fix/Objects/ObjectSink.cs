using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Reads FIX into a message or an entry that was generated from a dictionary.</summary>
internal ref struct ObjectSink(FixStruct target) : IFixSink
{
    /// <summary>The known field that came last, until its place has been noted before an unknown one.</summary>
    private int _previousTag;

    public static bool ReadMessage(ReadOnlySpan<byte> source, CodecOptions? options, FixStruct message)
    {
        var layout = message.Type.Layout;
        int position = FixFrame.Open(source, options, layout.Envelope, out var frame);
        if (position < 0)
        {
            return false;
        }

        var input = new FixInput(source, frame, options);
        input.KeepOtherBeginString(frame, layout.Envelope!);
        return ReadRest(ref input, position, layout, message) >= 0;
    }

    /// <summary>Reads an entry whose extent is known.</summary>
    public static int ReadEntry(ReadOnlySpan<byte> source, (int Start, int End) extent, bool isUtf8, FixStruct entry)
    {
        var input = new FixInput(source, extent.End, isUtf8, int.MaxValue);
        return ReadRest(ref input, extent.Start, entry.Type.Layout, entry);
    }

    public readonly bool Has(FixSlot slot) => target.FindOwner(slot) is { } owner && owner.HasField(slot.Index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(ref FixInput input, FixSlot slot, int start, int end)
    {
        var owner = OwnerOf(slot);
        ref ulong word = ref owner.Word(slot.Index >> 6);
        ulong bit = 1UL << slot.Index;
        if ((word & bit) != 0 || !FixValue.TryParse(slot.Kind, ref input.Start, start, end, input.IsUtf8, ref owner.At<byte>(slot.Offset)))
        {
            return false;
        }

        word |= bit;
        _previousTag = slot.Tag;
        return true;
    }

    public void TakeData(ref FixInput input, FixSlot slot, int start, int end)
    {
        ref byte[]? data = ref Take(slot).At<byte[]?>(slot.Offset);
        input.Bytes[start..end].CopyTo(data = data?.Length == end - start ? data : new byte[end - start]);
    }

    public int TakeGroup(ref FixInput input, ref FixScope group, int start, int position)
    {
        var member = group.Group!.Member!;
        var owner = Take(group.Group);
        var entries = member.Resize(owner, group.Count);
        for (int index = 0; index < entries.Length; index++)
        {
            var entry = entries[index] ??= member.NewEntry();
            entry.BeginRead();
            var mark = input.Kept.Mark;
            var sink = new ObjectSink(entry);
            position = FixWalker.Entry(ref input, ref group, position, ref sink);
            input.Kept.MoveTo(ref entry.Unknown, mark);
            if (position < 0)
            {
                // The entries that were not reached may be null.
                member.Resize(owner, index);
                break;
            }
        }

        return position;
    }

    public bool TryKeep(ref FixInput input, int tag, int start, int end)
    {
        if (_previousTag != 0)
        {
            input.Kept.AddPlace(_previousTag);
            _previousTag = 0;
        }

        input.Kept.Add(tag, input.Bytes[start..end]);
        return end > start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadRest(ref FixInput input, int position, FixLayout layout, FixStruct value)
    {
        value.BeginRead();
        var scope = new FixScope(layout);
        var sink = new ObjectSink(value);
        position = FixWalker.Fields(ref input, ref scope, position, ref sink);
        input.Kept.MoveTo(ref value.Unknown, default);
        input.Kept.Release();
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly FixStruct OwnerOf(FixSlot slot) => target.FindOwner(slot) ?? target.MakeOwner(slot);

    private FixStruct Take(FixSlot slot)
    {
        var owner = OwnerOf(slot);
        owner.Mark(slot.Index);
        _previousTag = slot.Tag;
        return owner;
    }
}
