namespace Tickwire.CompilerServices;

/// <summary>Kafka's arrays hold no nulls, so an item that may be null is a struct, with the value at tag 0 or with no field.</summary>
internal static class NullableItem
{
    public static void Write<T, TCodec>(ref WireWriter writer, bool hasValue, T value, string field)
        where TCodec : IValueCodec<T>
    {
        var section = writer.BeginFields();
        if (hasValue)
        {
            writer.Write<T, TCodec>(ref section, 0, value, field);
        }

        writer.EndFields(ref section, null);
    }

    /// <summary>Reads up to the size of the value, if there is one.</summary>
    public static bool TryBegin(scoped ref WireReader reader, out bool hasValue)
    {
        int start = reader.Position;
        bool valid = reader.TryReadVarint(out int count);
        hasValue = count != 0;
        return valid && (count == 0 || (count == 1 && reader.SkipIfZero()) || WireFault.Record(start, "an item that may be null has a field other than tag 0"));
    }

    public static bool TrySkip<T, TCodec>(ref WireReader reader)
        where TCodec : IValueCodec<T> => TryBegin(ref reader, out bool hasValue) && (!hasValue || reader.TryFind<T, TCodec>(out _));
}
