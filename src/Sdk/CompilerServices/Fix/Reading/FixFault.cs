using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Records why a FIX message was refused: in <see cref="WireFault"/>, and here in FIX's own terms, for validation.</summary>
internal static class FixFault
{
    [ThreadStatic]
    private static (int Tag, FixRejectReason? Reason) _last;

    public static (int Tag, FixRejectReason? Reason) Last => _last;

    /// <returns><see cref="WireFault.Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Record(int offset, int tag, FixRejectReason? reason, string cause, FixSlot? slot = null)
    {
        _last = (tag, reason);
        WireFault.Record(offset, "{0}", cause);
        return slot is null ? WireFault.Failed : WireFault.In(slot.Name);
    }

    public static int NoValue(int offset, int tag, FixSlot? slot) => Record(offset, tag, FixRejectReason.TagSpecifiedWithoutAValue, $"tag {tag} has no value", slot);

    public static int Repeated(int offset, int tag, FixSlot? slot) => Record(offset, tag, FixRejectReason.TagAppearsMoreThanOnce, $"tag {tag} comes twice", slot);

    public static int WrongCount(int offset, FixSlot group, int stated, string found) =>
        Record(offset, group.Tag, FixRejectReason.IncorrectNumInGroupCount, $"tag {group.Tag} says that there are {stated} entries, and {found}");

    public static int BadValue(ReadOnlySpan<byte> input, int start, int end, FixSlot slot) =>
        start == end ? NoValue(start, slot.Tag, slot) : Record(start, slot.Tag, FixRejectReason.IncorrectDataFormat, Describe(slot, input[start..end]), slot);

    /// <summary>Says what is wrong with a value that is not of its field's kind.</summary>
    public static string Describe(FixSlot slot, ReadOnlySpan<byte> value)
    {
        string? expected = slot.Kind switch
        {
            FixKind.Char => "one character",
            FixKind.Boolean => "Y or N",
            FixKind.Integer => "a whole number of up to 64 bits",
            FixKind.Decimal => "a decimal number of up to 28 digits",
            FixKind.Date => "a date such as 20240315",
            FixKind.Time => "a time such as 14:30:05.120",
            FixKind.Timestamp => "a timestamp such as 20240315-14:30:05.120",
            FixKind.Group or FixKind.Length => "a count",
            _ => null,
        };

        // Text is not quoted, since it may be a password.
        return value.IsEmpty ? $"tag {slot.Tag} has no value"
            : expected is null ? $"the text of tag {slot.Tag} is not valid UTF-8"
            : $"tag {slot.Tag} is '{WireFault.Quote(value)}', which is not {expected}";
    }
}
