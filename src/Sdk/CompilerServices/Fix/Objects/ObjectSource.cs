using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Writes a class generated from a dictionary as FIX. It visits only the fields that are set, and leaves what is unusual to <see cref="FixOrder{T, TSource}"/>.</summary>
internal readonly struct ObjectSource : IFixSource<FixStruct>
{
    public static void WriteMessage(ref FixWriter writer, FixStruct message)
    {
        var layout = message.Type.Layout;
        if (message.HasUnknown)
        {
            FixOrder<FixStruct, ObjectSource>.WriteMessage(ref writer, message, layout);
            return;
        }

        writer.Begin(layout.Envelope!);
        WriteFields(ref writer, message);
        writer.End(layout.Envelope!.Opening);
    }

    public static void Write(ref FixWriter writer, FixStruct value, FixSlot slot)
    {
        if (value.FindOwner(slot) is { } owner && owner.HasField(slot.Index))
        {
            WriteField(ref writer, owner, slot);
        }
    }

    public static ReadOnlySpan<byte> KeptOf(FixStruct value) => KeptFields.Of(value.Unknown).Span;

    private static void WriteFields(ref FixWriter writer, FixStruct value)
    {
        var type = value.Type;
        for (int word = 0; word < type.Words; word++)
        {
            ref var slots = ref type.Slots[word * 64];
            for (ulong bits = value.Word(word); bits != 0; bits &= bits - 1)
            {
                WriteField(ref writer, value, Unsafe.Add(ref slots, BitOperations.TrailingZeroCount(bits)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteField(ref FixWriter writer, FixStruct owner, FixSlot slot)
    {
        switch (slot.Kind)
        {
            case FixKind.Text:
                writer.WriteText(slot, owner.At<string>(slot.Offset));
                break;
            case FixKind.Char:
                writer.WriteValue(slot, owner.At<char>(slot.Offset));
                break;
            case FixKind.Boolean:
                writer.WriteValue(slot, owner.At<bool>(slot.Offset));
                break;
            case FixKind.Integer:
                writer.WriteValue(slot, owner.At<long>(slot.Offset));
                break;
            case FixKind.Decimal:
                writer.WriteValue(slot, owner.At<decimal>(slot.Offset));
                break;
            case FixKind.Date:
                writer.WriteValue(slot, owner.At<DateOnly>(slot.Offset));
                break;
            case FixKind.Time:
                writer.WriteValue(slot, owner.At<FixTime>(slot.Offset));
                break;
            case FixKind.Timestamp:
                writer.WriteValue(slot, owner.At<FixTimestamp>(slot.Offset));
                break;
            case FixKind.Data:
                writer.WriteData(slot, owner.At<byte[]>(slot.Offset));
                break;
            case FixKind.Group:
                // Every list of references has one layout, and this one is only read.
                WriteGroup(ref writer, slot, CollectionsMarshal.AsSpan(owner.At<List<FixStruct>>(slot.Offset)));
                break;
            default:
                WriteFields(ref writer, owner.At<FixStruct>(slot.Offset));
                break;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteGroup(ref FixWriter writer, FixSlot slot, ReadOnlySpan<FixStruct> entries)
    {
        if (writer.IsProbing || slot.Entries.Slots is not [var delimiter, ..] || !AreUsual(entries, delimiter))
        {
            FixOrder<FixStruct, ObjectSource>.WriteGroup(ref writer, slot, entries);
            return;
        }

        writer.BeginGroup(slot, entries.Length);
        foreach (var entry in entries)
        {
            WriteFields(ref writer, entry);
        }

        writer.EndGroup();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreUsual(ReadOnlySpan<FixStruct?> entries, FixSlot delimiter)
    {
        foreach (var entry in entries)
        {
            if (entry is not { HasUnknown: false } || entry.FindOwner(delimiter) is not { } owner || !owner.HasField(delimiter.Index))
            {
                return false;
            }
        }

        return true;
    }
}
