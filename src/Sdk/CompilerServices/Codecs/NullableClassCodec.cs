using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A reference that may be null. In the tagged format this serves items of collections; fields have a shorter form.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NullableClassCodec<T, TCodec> : IValueCodec<T?>
    where T : class
    where TCodec : IValueCodec<T>
{
    static void IValueCodec<T?>.Write(ref WireWriter writer, T? value, string field) => NullableItem.Write<T, TCodec>(ref writer, value is not null, value!, field);

    static bool IValueCodec<T?>.TryRead(ref WireReader reader, scoped ref T? value)
    {
        if (!NullableItem.TryBegin(ref reader, out bool hasValue))
        {
            return false;
        }

        value = hasValue ? value : null;
        return !hasValue || reader.TryRead<T, TCodec>(ref value!);
    }

    static bool IValueCodec<T?>.TrySkip(ref WireReader reader) => NullableItem.TrySkip<T, TCodec>(ref reader);

    static bool IValueCodec<T?>.AreEqual(T? left, T? right) => TCodec.AreEqual(left!, right!);

    static int IValueCodec<T?>.Hash(T? value) => TCodec.Hash(value!);

    static T? IValueCodec<T?>.DeepCopy(T? value) => TCodec.DeepCopy(value!);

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
        var held = value!;
        bool isNull = reader.SkipIfNull(), valid = isNull || TCodec.TryReadNamed(ref reader, ref held);
        value = isNull ? null : held;
        return valid;
    }

    static FieldShape IValueCodec<T?>.Describe() => new(FieldKind.Nullable, typeof(T), TCodec.Describe());

    static bool IValueCodec<T?>.TryConvert(object? source, out T? value)
    {
        value = source is not null && TCodec.TryConvert(source, out var present) ? present : null;
        return source is null || value is not null;
    }
}
