using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>A message whose frame has been checked, and what a walk over it has to remember.</summary>
internal ref struct FixInput
{
    public readonly ref byte Start;
    public readonly int Length;
    public readonly bool IsUtf8;

    /// <summary>Where the fields that are being walked end.</summary>
    public int Limit;
    public int DepthLeft;

    /// <summary>Whether a group has come that may have fields which we know nothing of, or an unknown field that could be the count of one.</summary>
    public bool MayBeInUnknownGroup;

    /// <summary>The unknown fields of the message and of the entries that are open, innermost last.</summary>
    public KeptFieldsBuilder Kept;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FixInput(ReadOnlySpan<byte> source, int limit, bool isUtf8, int depthLeft, bool mayBeInUnknownGroup = false)
    {
        Start = ref MemoryMarshal.GetReference(source);
        (Length, Limit, IsUtf8, DepthLeft, MayBeInUnknownGroup) = (source.Length, limit, isUtf8, depthLeft, mayBeInUnknownGroup);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FixInput(ReadOnlySpan<byte> source, FixFrame frame, CodecOptions? options)
        : this(source, frame.BodyEnd, options is { FixTextIsUtf8: true }, CodecOptions.MaxDepthOf(options) - 1)
    {
    }

    public readonly ReadOnlySpan<byte> Bytes => MemoryMarshal.CreateReadOnlySpan(ref Start, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong KeyAt(int position) => position < Limit ? FixScan.KeyAt(ref Start, position) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int EndOf(int position) => FixScan.EndOf(ref Start, position, Length);

    /// <summary>Finds the end of any field. If it is data and its length comes just before it, it may hold SOH.</summary>
    /// <param name="position">Where the field starts.</param>
    /// <param name="slot">The field, if the layout has it.</param>
    /// <param name="tag">Its tag.</param>
    /// <param name="start">Where its value starts.</param>
    /// <returns>The position of its SOH, or <see cref="WireFault.Failed"/>.</returns>
    public readonly int EndOfAny(int position, FixSlot? slot, out int tag, out int start)
    {
        var bytes = Bytes;
        tag = FixScan.TagAt(bytes, position, out start);
        if (tag == 0)
        {
            var text = bytes[position..EndOf(position)];
            return FixFault.Record(position, 0, FixRejectReason.InvalidTagNumber, $"'{WireFault.Quote(text[..(text.IndexOf((byte)'=') is >= 0 and var sign ? sign : text.Length)])}' is not a tag");
        }

        int lengthTag = slot?.LengthTag ?? StandardTags.LengthOf(tag), stated = FixScan.StatedLength(bytes[..position], lengthTag);
        if (stated < 0)
        {
            return EndOf(position);
        }

        return stated < Limit - start && bytes[start + stated] == FixScan.Soh
            ? start + stated
            : FixFault.Record(start, lengthTag, FixRejectReason.ValueIsIncorrect, $"tag {lengthTag} says that tag {tag} has {stated} byte(s), and no field ends there", slot);
    }

    /// <summary>Tells whether an unknown field could start a group.</summary>
    public readonly bool CouldBeCount(int tag, int start, int end) => !StandardTags.IsHeader(tag) && FixScan.ParseCount(Bytes[start..end]) > 0;

    /// <summary>Keeps the BeginString of a message if it is not the one that its type writes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepOtherBeginString(FixFrame frame, FixEnvelope envelope)
    {
        if (!ShortBytes.StartsWith(Bytes, envelope.Opening))
        {
            Kept.Add(StandardTags.BeginString, Bytes["8=".Length..frame.BeginStringEnd]);
        }
    }
}
