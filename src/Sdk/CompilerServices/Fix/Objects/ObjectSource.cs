using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>Writes a class generated from a dictionary as FIX. It visits only the fields that are set, and leaves what is unusual to <see cref="FixOrder{T, TSource}"/>.</summary>
internal readonly struct ObjectSource : IFixSource<FixStruct>
{
    /// <summary>The most that a field takes whose value <see cref="FormatShort"/> writes.</summary>
    private const int ShortField = 8 + 18 + 1;

    public static void WriteMessage(ref FixWriter writer, FixStruct message)
    {
        var layout = message.Type.Layout;
        if (message.HasUnknown)
        {
            FixOrder<FixStruct, ObjectSource>.WriteMessage(ref writer, message, layout);
            return;
        }

        writer.Begin(layout.Envelope!);
        WriteFields(ref writer, message, message.Type);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteFields(ref FixWriter writer, FixStruct value, FixClass type)
    {
        for (int word = 0; word < type.Words; word++)
        {
            if (value.Word(word) is not 0 and var bits)
            {
                WriteWord(ref writer, value, ref type.Steps[word * 64], bits);
            }
        }
    }

    /// <summary>Writes up to 64 fields. Room is made for all at once, and the usual ones take no call, so the loop stays in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteWord(ref FixWriter writer, FixStruct value, ref WriteStep steps, ulong bits)
    {
        ref byte next = ref writer.Reserve(BitOperations.PopCount(bits) * ShortField);
        do
        {
            ref var step = ref Unsafe.Add(ref steps, (uint)BitOperations.TrailingZeroCount(bits));
            Digits.Store(ref next, 0, step.Key);
            ref byte text = ref Unsafe.Add(ref next, step.KeyLength);
            int length = FormatShort(step.Kind, ref value.At<byte>(step.Offset), ref text);
            if (length > 0)
            {
                Unsafe.Add(ref text, (uint)length) = FixScan.Soh;
                next = ref Unsafe.Add(ref text, (uint)length + 1);
            }
            else
            {
                writer.MoveTo(ref next);
                WriteField(ref writer, value, step.Slot);
                next = ref writer.Reserve(BitOperations.PopCount(bits) * ShortField);
            }
        }
        while ((bits &= bits - 1) != 0);
        writer.MoveTo(ref next);
    }

    /// <returns>The value's length, or 0 if it is not one of the short and usual ones. As in <see cref="FixValue"/>, a switch would be slower.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FormatShort(FixKind kind, ref byte field, ref byte text)
    {
        if (kind == FixKind.Text)
        {
            return FixText.EncodeShort(Unsafe.As<byte, string>(ref field), ref text);
        }

        if (kind == FixKind.Decimal)
        {
            return FixNumberText.FormatShort(in Unsafe.As<byte, decimal>(ref field), ref text);
        }

        if (kind == FixKind.Char)
        {
            text = field;
            return FixText.IsChar(Unsafe.As<byte, char>(ref field), isUtf8: true) ? 1 : 0;
        }

        return kind == FixKind.Integer && Unsafe.As<byte, ulong>(ref field) is < Digits.PerWord and var number ? FixNumberText.FormatShort((uint)number, ref text) : 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteField(ref FixWriter writer, FixStruct owner, FixSlot slot)
    {
        if (slot.Kind == FixKind.Component)
        {
            WriteFields(ref writer, owner.At<FixStruct>(slot.Offset), slot.Member!.Component!);
        }
        else if (slot.Kind == FixKind.Timestamp)
        {
            writer.WriteValue(slot, owner.At<FixTimestamp>(slot.Offset));
        }
        else if (slot.Kind == FixKind.Group)
        {
            // Every list of references has one layout, and this one is only read.
            WriteGroup(ref writer, slot, CollectionsMarshal.AsSpan(owner.At<List<FixStruct>>(slot.Offset)));
        }
        else
        {
            WriteOther(ref writer, owner, slot);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteOther(ref FixWriter writer, FixStruct owner, FixSlot slot)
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
            default:
                writer.WriteData(slot, owner.At<byte[]>(slot.Offset));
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
            WriteFields(ref writer, entry, entry.Type);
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

/// <summary>What the writer needs of a slot for a usual field, side by side with that of the next.</summary>
internal readonly struct WriteStep(FixSlot slot)
{
    public readonly ulong Key = slot.Key;
    public readonly nint Offset = slot.Offset;
    public readonly uint KeyLength = (uint)slot.KeyLength;
    public readonly FixKind Kind = slot.Kind;
    public readonly FixSlot Slot = slot;
}
