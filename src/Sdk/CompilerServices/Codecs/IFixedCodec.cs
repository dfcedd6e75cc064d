using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>A codec whose values all take the same number of bytes in the tagged format.</summary>
/// <typeparam name="T">The field's type.</typeparam>
/// <typeparam name="TSelf">The codec.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFixedCodec<T, TSelf> : IValueCodec<T>, IViewCodec<T>
    where TSelf : IFixedCodec<T, TSelf>
{
    /// <summary>The size of a value, below 128.</summary>
    static abstract int Size { get; }

    static int IValueCodec<T>.MinSize => TSelf.Size;

    static int IViewCodec<T>.ViewSize => TSelf.Size;

    /// <summary>Encodes a value.</summary>
    static abstract void Store(WriteBlock block, T value);

    /// <summary>Tells whether the bytes are a value of the type.</summary>
    static virtual bool IsValid(ReadBlock block) => true;

    /// <summary>Decodes a valid value.</summary>
    static abstract T Load(ReadBlock block);

    static void IValueCodec<T>.Write(ref WireWriter writer, T value, string field)
    {
        if (writer.Reserve(TSelf.Size))
        {
            TSelf.Store(writer.Block(TSelf.Size), value);
        }
    }

    static bool IValueCodec<T>.TryRead(ref WireReader reader, scoped ref T value)
    {
        if (!reader.TryTake(TSelf.Size, out var bytes))
        {
            return false;
        }

        if (!TSelf.IsValid(new ReadBlock(ref MemoryMarshal.GetReference(bytes))))
        {
            return WireFault.Record(reader.Position - TSelf.Size, "the value is not a valid {0}", typeof(T).Name);
        }

        value = TSelf.Load(new ReadBlock(ref MemoryMarshal.GetReference(bytes)));
        return true;
    }

    static bool IValueCodec<T>.TrySkip(ref WireReader reader)
    {
        T value = default!;
        return TSelf.TryRead(ref reader, ref value);
    }

    static T IViewCodec<T>.View(scoped ref WireReader reader) => TSelf.Load(reader.TakeItem(TSelf.Size));

    static void IValueCodec<T>.WriteNamed(ref NamedWriter writer, T value, string field) => writer.WriteScalar(value, field);

    static bool IValueCodec<T>.TryReadNamed(ref NamedReader reader, scoped ref T value) => reader.TryReadScalar(ref value);

    // JSON already says which numbers and texts are which values, and when a conversion would lose something.
    static bool IValueCodec<T>.TryConvert(object? source, out T value)
    {
        value = source is T same ? same : default!;
        return source is T || (source is string or IFormattable && (source is Enum || RuntimeCodecs.PositionOf(source.GetType()) >= 0)
            && NamedCodec.TryRead<T, TSelf>(new NamedReader(NamedCodec.ToArray<object?, UntypedCodec>(source, options: null, json: true), options: null, json: true), out value!));
    }
}
