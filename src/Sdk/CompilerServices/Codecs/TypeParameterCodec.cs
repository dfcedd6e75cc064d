using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A field whose type is a type parameter, so that its codec is found at run time. It may be null, and is tagged as a nullable item is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TypeParameterCodec<T> : IValueCodec<T>
{
    private static RuntimeCodec<T> Codec => field ??= RuntimeCodecs.Find<T>();

    static void IValueCodec<T>.Write(ref WireWriter writer, T value, string field) => Codec.WriteItem(ref writer, value, field);

    static bool IValueCodec<T>.TryRead(ref WireReader reader, scoped ref T value) => Codec.TryReadItem(ref reader, out value);

    static bool IValueCodec<T>.TrySkip(ref WireReader reader) => Codec.TrySkipItem(ref reader);

    static void IValueCodec<T>.WriteNamed(ref NamedWriter writer, T value, string field) => Codec.WriteNamedOrNull(ref writer, value, field);

    static bool IValueCodec<T>.TryReadNamed(ref NamedReader reader, scoped ref T value) => Codec.TryReadNamedOrNull(ref reader, out value);

    static bool IValueCodec<T>.AreEqual(T left, T right) => Codec.AreEqual(left, right);

    static int IValueCodec<T>.Hash(T value) => Codec.Hash(value);

    static T IValueCodec<T>.DeepCopy(T value) => Codec.DeepCopy(value);

    static FieldShape IValueCodec<T>.Describe() => new(FieldKind.Nullable, typeof(T), Codec.Describe());

    static bool IValueCodec<T>.TryConvert(object? source, out T value) => Codec.TryConvert(source, out value);
}
