using System.ComponentModel;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>A type marked with <see cref="StructAttribute"/>. Only generated code implements this.</summary>
public interface IStruct
{
    /// <summary>Whether every field that can be unset is set. Nested structs are not examined.</summary>
    bool AllFieldsSet { get; }

    /// <summary>The tagged fields that were read and that the type does not declare. The tagged format writes them out again.</summary>
    IReadOnlyCollection<UnknownField> UnknownFields { get; }

    /// <summary>Reads the tagged format into this instance, for <see cref="TaggedCodec"/>.</summary>
    /// <param name="reader">The input.</param>
    /// <returns>The position reached, or <see cref="WireFault.Failed"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    int ReadTaggedInPlace(in WireReader reader);

    /// <summary>Reads JSON or MessagePack into this instance, for their codecs.</summary>
    /// <param name="reader">The input.</param>
    /// <returns>The position reached, or <see cref="WireFault.Failed"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    int ReadNamedInPlace(ref NamedReader reader);

    /// <summary>Describes the type that this instance really has.</summary>
    /// <returns>Its metadata.</returns>
    StructMetadata GetMetadata();
}

/// <summary>A type marked with <see cref="StructAttribute"/>, as a constraint for generic code. Only generated code implements this.</summary>
/// <typeparam name="TSelf">The type.</typeparam>
public interface IStruct<TSelf> : IStruct
    where TSelf : IStruct<TSelf>
{
    /// <summary>Describes the type and its fields.</summary>
    static abstract StructMetadata Metadata { get; }

    /// <summary>Writes JSON or MessagePack, for their codecs.</summary>
    /// <param name="writer">The output.</param>
    /// <param name="value">The value, which is not null.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract void WriteNamed(ref NamedWriter writer, TSelf value);

    /// <summary>Reads JSON or MessagePack, for their codecs.</summary>
    /// <param name="reader">The input.</param>
    /// <param name="value">An instance that may be reused, and then the result.</param>
    /// <returns>The position reached, or <see cref="WireFault.Failed"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract int ReadNamed(ref NamedReader reader, scoped ref TSelf? value);

    /// <summary>Writes the tagged format, for <see cref="TaggedCodec"/>.</summary>
    /// <param name="writer">The output.</param>
    /// <param name="value">The value, which is not null.</param>
    /// <returns>The position reached.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract long WriteTagged(in WireWriter writer, TSelf value);

    /// <summary>Reads the tagged format, for <see cref="TaggedCodec"/>.</summary>
    /// <param name="reader">The input.</param>
    /// <param name="value">An instance that may be reused, and then the result.</param>
    /// <returns>The position reached, or <see cref="WireFault.Failed"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract int ReadTagged(in WireReader reader, ref TSelf? value);

    /// <summary>Checks and passes over the tagged format, for views.</summary>
    /// <param name="reader">The input.</param>
    /// <returns>The position reached, or <see cref="WireFault.Failed"/>.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract int SkipTagged(in WireReader reader);

    /// <summary>Copies a value and all that it holds.</summary>
    /// <param name="value">The value, which is not null.</param>
    /// <returns>The copy.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract TSelf DeepCopy(TSelf value);
}
