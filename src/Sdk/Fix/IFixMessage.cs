using System.ComponentModel;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>A message of a FIX dictionary, or a struct marked with <see cref="FixMessageAttribute"/>. Only generated code implements this.</summary>
public interface IFixMessage : IStruct
{
    /// <summary>The value of tag 35.</summary>
    string MsgType { get; }

    /// <summary>Writes the fields, for <see cref="FixCodec"/>.</summary>
    /// <param name="writer">The output.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void WriteFix(ref FixWriter writer);

    /// <summary>Reads a message into this instance, for <see cref="FixCodec"/>.</summary>
    /// <param name="source">The input.</param>
    /// <param name="options">Settings, or null.</param>
    /// <returns>False after recording a <see cref="WireFault"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    bool ReadFixInPlace(ReadOnlySpan<byte> source, CodecOptions? options);
}

/// <summary>A FIX message, as a constraint for generic code. Only generated code implements this.</summary>
/// <typeparam name="TSelf">The type.</typeparam>
public interface IFixMessage<TSelf> : IFixMessage, IStruct<TSelf>
    where TSelf : IFixMessage<TSelf>
{
    /// <summary>Reads a new message, for <see cref="FixCodec"/>.</summary>
    /// <param name="source">The input.</param>
    /// <param name="options">Settings, or null.</param>
    /// <param name="value">The result.</param>
    /// <returns>False after recording a <see cref="WireFault"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract bool ReadFix(ReadOnlySpan<byte> source, CodecOptions? options, ref TSelf? value);
}
