using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A foreign type, carried as the type that its converter gives. Equality and copying go by way of that type too.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ConvertedCodec<T, TConverter, TWire, TCodec> : IValueCodec<T>
    where TConverter : IFieldConverter<T, TWire>
    where TCodec : IValueCodec<TWire>
{
    static bool IValueCodec<T>.IsArray => TCodec.IsArray;

    static void IValueCodec<T>.Write(ref WireWriter writer, T value, string field) => TCodec.Write(ref writer, Conversions<T, TConverter, TWire>.ToWire(value, field), field);

    static void IValueCodec<T>.WriteNamed(ref NamedWriter writer, T value, string field) => TCodec.WriteNamed(ref writer, Conversions<T, TConverter, TWire>.ToWire(value, field), field);

    static bool IValueCodec<T>.TryRead(ref WireReader reader, scoped ref T value)
    {
        var (wire, start) = (default(TWire)!, reader.Position);
        return TCodec.TryRead(ref reader, ref wire) && Conversions<T, TConverter, TWire>.TryFromWire(wire, ref value, start);
    }

    static bool IValueCodec<T>.TryReadNamed(ref NamedReader reader, scoped ref T value)
    {
        var (wire, start) = (default(TWire)!, reader.Position);
        return TCodec.TryReadNamed(ref reader, ref wire) && Conversions<T, TConverter, TWire>.TryFromWire(wire, ref value, start);
    }

    static bool IValueCodec<T>.TrySkip(ref WireReader reader) => TCodec.TrySkip(ref reader);

    static bool IValueCodec<T>.AreEqual(T left, T right) => StructFields.IsNull(left) || StructFields.IsNull(right)
        ? StructFields.IsNull(left) && StructFields.IsNull(right)
        : TCodec.AreEqual(TConverter.ToWire(left), TConverter.ToWire(right));

    static int IValueCodec<T>.Hash(T value) => StructFields.IsNull(value) ? 0 : TCodec.Hash(TConverter.ToWire(value));

    static T IValueCodec<T>.DeepCopy(T value) => StructFields.IsNull(value) ? value : TConverter.FromWire(TCodec.DeepCopy(TConverter.ToWire(value)));

    static FieldShape IValueCodec<T>.Describe() => TCodec.Describe();

    static bool IValueCodec<T>.TryConvert(object? source, out T value)
    {
        value = source is T same ? same : default!;
        return source is T || (TCodec.TryConvert(source, out var wire) && Conversions<T, TConverter, TWire>.TryFromWire(wire, ref value, 0));
    }
}

/// <summary>Calls a user's converter, which never sees null, and whose exceptions on input become faults of that input.</summary>
internal static class Conversions<T, TConverter, TWire>
    where TConverter : IFieldConverter<T, TWire>
{
    public static TWire ToWire(T value, string field) => StructFields.IsNull(value) ? throw WriteErrors.Null(field) : TConverter.ToWire(value);

    public static bool TryFromWire(TWire wire, ref T value, int offset)
    {
        try
        {
            value = TConverter.FromWire(wire);
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return WireFault.Refused(offset, error) >= 0;
        }
    }
}
