using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A value type that may be null. In the tagged format this serves items of collections; fields have a shorter form.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NullableCodec<T, TCodec> : IValueCodec<T?>
    where T : struct
    where TCodec : IValueCodec<T>
{
    static void IValueCodec<T?>.Write(ref WireWriter writer, T? value, string field) =>
        NullableItem.Write<T, TCodec>(ref writer, value.HasValue, value.GetValueOrDefault(), field);

    static bool IValueCodec<T?>.TryRead(ref WireReader reader, scoped ref T? value)
    {
        var held = value.GetValueOrDefault();
        bool valid = NullableItem.TryBegin(ref reader, out bool hasValue) && (!hasValue || reader.TryRead<T, TCodec>(ref held));
        value = hasValue ? held : null;
        return valid;
    }

    static bool IValueCodec<T?>.TrySkip(ref WireReader reader) => NullableItem.TrySkip<T, TCodec>(ref reader);

    static bool IValueCodec<T?>.AreEqual(T? left, T? right) => left is { } first && right is { } second ? TCodec.AreEqual(first, second) : left.HasValue == right.HasValue;

    static int IValueCodec<T?>.Hash(T? value) => value is { } present ? TCodec.Hash(present) : 0;

    static T? IValueCodec<T?>.DeepCopy(T? value) => value is { } present ? TCodec.DeepCopy(present) : null;

    static void IValueCodec<T?>.WriteNamed(ref NamedWriter writer, T? value, string field)
    {
        if (value is { } present)
        {
            TCodec.WriteNamed(ref writer, present, field);
        }
        else
        {
            writer.WriteNull();
        }
    }

    static bool IValueCodec<T?>.TryReadNamed(ref NamedReader reader, scoped ref T? value)
    {
        var held = value.GetValueOrDefault();
        bool isNull = reader.SkipIfNull(), valid = isNull || TCodec.TryReadNamed(ref reader, ref held);
        value = isNull ? null : held;
        return valid;
    }

    static FieldShape IValueCodec<T?>.Describe() => new(FieldKind.Nullable, typeof(T?), TCodec.Describe());

    static bool IValueCodec<T?>.TryConvert(object? source, out T? value)
    {
        value = source is not null && TCodec.TryConvert(source, out var present) ? present : null;
        return source is null || value is not null;
    }
}
