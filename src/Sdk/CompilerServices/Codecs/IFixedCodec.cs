using System.ComponentModel;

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

    /// <summary>Decodes a value.</summary>
    /// <returns>False if the bytes are not a value of the type.</returns>
    static abstract bool TryLoad(ReadBlock block, out T value);

    static void IValueCodec<T>.Write(ref WireWriter writer, T value, string field)
    {
        if (writer.TryReserveBlock(TSelf.Size, out var block))
        {
            TSelf.Store(block, value);
        }
    }

    static bool IValueCodec<T>.TryRead(ref WireReader reader, scoped ref T value) =>
        reader.TryTake(TSelf.Size, out var bytes)
        && (TSelf.TryLoad(new ReadBlock(bytes), out value) || WireFault.Record(reader.Position - TSelf.Size, "the value is not a valid {0}", typeof(T).Name));

    static bool IValueCodec<T>.TrySkip(ref WireReader reader)
    {
        T value = default!;
        return TSelf.TryRead(ref reader, ref value);
    }

    static T IViewCodec<T>.View(scoped ref WireReader reader) => TSelf.TryLoad(reader.TakeItem(TSelf.Size), out var value) ? value : throw ViewBytes.Changed();
}
