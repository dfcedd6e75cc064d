using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The steps that all users' FIX messages share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FixRecords
{
    /// <summary>Room on the stack for the unknown fields of a usual message.</summary>
    internal const int KeptBytes = 512;

    /// <summary>Reads a whole message.</summary>
    public static bool Read<T>(ReadOnlySpan<byte> source, CodecOptions? options, scoped ref T? value, bool isInPlace)
        where T : IFixRecord<T>
    {
        var layout = T.FixLayout;
        int position = FixFrame.Open(source, options, layout.Envelope, out var frame);
        if (position < 0)
        {
            return false;
        }

        var input = new FixInput(source, frame, options) { Kept = new KeptFieldsBuilder(stackalloc byte[KeptBytes]) };
        input.KeepOtherBeginString(frame, layout.Envelope!);
        var reader = new FixRecordReader(input, layout, stackalloc int[layout.Cells]) { IsInPlace = isInPlace };
        bool valid = reader.Walk(position, FixScan.NoKey) >= 0 && T.ReadFix(ref reader, ref value) >= 0;
        reader.Input.Kept.Release();
        return valid;
    }

    /// <summary>Reads a whole message into an instance.</summary>
    public static bool ReadInPlace<T>(ReadOnlySpan<byte> source, CodecOptions? options, T? target)
        where T : IFixRecord<T> => Read(source, options, ref target, isInPlace: true);

    /// <summary>Writes a whole message.</summary>
    public static void Write<T>(ref FixWriter writer, T value)
        where T : IFixRecord<T> => FixOrder<T, RecordSource<T>>.WriteMessage(ref writer, value, T.FixLayout);

    /// <summary>Shows the FIX fields among a struct's unknown ones.</summary>
    public static IReadOnlyCollection<UnknownField> Unknown(UnknownFieldCollection? unknown) => unknown is { Count: > 0 } ? [.. new FixFieldCollection(unknown)] : [];
}

internal readonly struct RecordSource<T> : IFixSource<T>
    where T : IFixRecord<T>
{
    public static void Write(ref FixWriter writer, T value, FixSlot slot)
    {
        writer.Slot = slot;
        T.WriteFix(ref writer, value, slot.Tag);
    }

    public static ReadOnlySpan<byte> KeptOf(T value) => typeof(T).IsValueType || value.GetType() == typeof(T)
        ? KeptFields.Of(T.UnknownOf(value)).Span
        : throw WriteErrors.Cannot($"a {value.GetType().Name} as a {typeof(T).Name}", "FIX has no subtypes, so its own part would be lost");
}
