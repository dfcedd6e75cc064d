namespace Tickwire.CompilerServices;

/// <summary>A codec as an object, for a type that is known only at run time.</summary>
internal abstract class RuntimeCodec
{
    public abstract Type CodecType { get; }

    public abstract FieldShape Describe();

    public abstract void WriteBoxed(ref WireWriter writer, object value, string field);

    public abstract bool TryReadBoxed(ref WireReader reader, out object? value);

    public abstract bool TrySkip(ref WireReader reader);

    public abstract void WriteNamedBoxed(ref NamedWriter writer, object value, string field);

    /// <summary>Converts a value from a dictionary to this codec's type.</summary>
    public abstract bool TryConvertBoxed(object source, out object? value);
}

/// <summary>The typed part of a <see cref="RuntimeCodec"/>, which also takes null where <typeparamref name="T"/> can be null.</summary>
internal abstract class RuntimeCodec<T> : RuntimeCodec
{
    public abstract void WriteItem(ref WireWriter writer, T value, string field);

    public abstract bool TryReadItem(ref WireReader reader, out T value);

    public abstract bool TrySkipItem(ref WireReader reader);

    public abstract void WriteNamedOrNull(ref NamedWriter writer, T value, string field);

    public abstract bool TryReadNamedOrNull(ref NamedReader reader, out T value);

    public abstract bool AreEqual(T left, T right);

    public abstract int Hash(T value);

    public abstract T DeepCopy(T value);

    public abstract bool TryConvert(object? source, out T value);
}

internal sealed class RuntimeCodec<T, TCodec> : RuntimeCodec<T>
    where TCodec : IValueCodec<T>
{
    public override Type CodecType => typeof(TCodec);

    public override FieldShape Describe() => TCodec.Describe();

    public override void WriteBoxed(ref WireWriter writer, object value, string field) => TCodec.Write(ref writer, (T)value, field);

    public override bool TryReadBoxed(ref WireReader reader, out object? value)
    {
        T typed = default!;
        bool valid = TCodec.TryRead(ref reader, ref typed);
        value = typed;
        return valid;
    }

    public override bool TrySkip(ref WireReader reader) => TCodec.TrySkip(ref reader);

    public override void WriteNamedBoxed(ref NamedWriter writer, object value, string field) => TCodec.WriteNamed(ref writer, (T)value, field);

    public override bool TryConvertBoxed(object source, out object? value)
    {
        bool valid = TCodec.TryConvert(source, out var typed);
        value = typed;
        return valid;
    }

    public override void WriteItem(ref WireWriter writer, T value, string field) => NullableItem.Write<T, TCodec>(ref writer, !StructFields.IsNull(value), value, field);

    public override bool TryReadItem(ref WireReader reader, out T value)
    {
        value = default!;
        return NullableItem.TryBegin(ref reader, out bool hasValue)
            && (hasValue ? reader.TryRead<T, TCodec>(ref value) : value is null || WireFault.Record(reader.Position - 1, "it is null, which it cannot be"));
    }

    public override bool TrySkipItem(ref WireReader reader) => NullableItem.TrySkip<T, TCodec>(ref reader);

    public override void WriteNamedOrNull(ref NamedWriter writer, T value, string field)
    {
        if (StructFields.IsNull(value))
        {
            writer.WriteNull();
        }
        else
        {
            TCodec.WriteNamed(ref writer, value, field);
        }
    }

    public override bool TryReadNamedOrNull(ref NamedReader reader, out T value)
    {
        value = default!;
        return (!typeof(T).IsValueType && reader.SkipIfNull()) || TCodec.TryReadNamed(ref reader, ref value);
    }

    public override bool AreEqual(T left, T right) => TCodec.AreEqual(left, right);

    public override int Hash(T value) => TCodec.Hash(value);

    public override T DeepCopy(T value) => TCodec.DeepCopy(value);

    public override bool TryConvert(object? source, out T value)
    {
        value = default!;
        return source is null ? value is null : TCodec.TryConvert(source, out value);
    }
}
