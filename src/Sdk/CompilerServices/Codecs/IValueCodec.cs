using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>
/// All that a struct needs to know about the type of one field. The generator composes codecs as types, such as
/// <c>ListCodec&lt;int, IntegerCodec&lt;int&gt;&gt;</c>, so the runtime compiles each combination to direct calls.
/// </summary>
/// <typeparam name="T">The field's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValueCodec<T>
{
    /// <summary>The fewest bytes that a value takes in the tagged format.</summary>
    static virtual int MinSize => 1;

    /// <summary>Whether the tagged format is the value's own bits in network order, so that lists convert in bulk.</summary>
    static virtual bool IsBigEndianBits => false;

    /// <summary>Whether the tagged format is an array, which Kafka does not allow directly in another.</summary>
    static virtual bool IsArray => false;

    /// <summary>Whether the value is a key and a value, which makes a collection of them a map in JSON and MessagePack.</summary>
    static virtual bool IsEntry => false;

    /// <summary>Writes a value in the tagged format.</summary>
    /// <param name="writer">The output.</param>
    /// <param name="value">The value.</param>
    /// <param name="field">The field's name, for errors.</param>
    static abstract void Write(ref WireWriter writer, T value, string field);

    /// <summary>Reads a value in the tagged format.</summary>
    /// <param name="reader">The input.</param>
    /// <param name="value">A value that may be reused, or the default; and then the result.</param>
    static abstract bool TryRead(ref WireReader reader, scoped ref T value);

    /// <summary>Checks and passes over a value in the tagged format, without allocating.</summary>
    static abstract bool TrySkip(ref WireReader reader);

    /// <summary>Writes a value as JSON or MessagePack.</summary>
    static abstract void WriteNamed(ref NamedWriter writer, T value, string field);

    /// <summary>Reads a value from JSON or MessagePack, reusing the one that is held if it can.</summary>
    static abstract bool TryReadNamed(ref NamedReader reader, scoped ref T value);

    /// <summary>Describes the type, for schemas.</summary>
    static virtual FieldShape Describe() => new(FieldKind.Plain, typeof(T));

    /// <summary>Takes a value from a dictionary, where it may have another type that says the same.</summary>
    static virtual bool TryConvert(object? source, out T value)
    {
        value = source is T same ? same : default!;
        return source is T;
    }

    /// <summary>Compares two values by content. Either may be null.</summary>
    static virtual bool AreEqual(T left, T right) => EqualityComparer<T>.Default.Equals(left, right);

    /// <summary>Hashes a value by content. It may be null.</summary>
    static virtual int Hash(T value) => value?.GetHashCode() ?? 0;

    /// <summary>Copies a value and all that it holds. It may be null.</summary>
    static virtual T DeepCopy(T value) => value;

    /// <summary>Gives what a read should start from in place of a value that others hold too. It may be null.</summary>
    static virtual T Unshare(T value) => default!;
}
