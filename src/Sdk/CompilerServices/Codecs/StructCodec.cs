using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>A nested <c>[Struct]</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StructCodec<T> : IValueCodec<T>
    where T : IStruct<T>
{
    static void IValueCodec<T>.Write(ref WireWriter writer, T value, string field) =>
        writer.Resume(T.WriteTagged(writer, StructFields.IsNull(value) ? throw WriteErrors.Null(field) : value));

    static bool IValueCodec<T>.TryRead(ref WireReader reader, scoped ref T value) => reader.Resume(T.ReadTagged(reader, ref value!));

    static bool IValueCodec<T>.TrySkip(ref WireReader reader) => reader.Resume(T.SkipTagged(reader));

    // Only structs can form a cycle, so these checks turn every endless recursion into an exception.
    static bool IValueCodec<T>.AreEqual(T left, T right)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return EqualityComparer<T>.Default.Equals(left, right);
    }

    static int IValueCodec<T>.Hash(T value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value?.GetHashCode() ?? 0;
    }

    static T IValueCodec<T>.DeepCopy(T value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return StructFields.IsNull(value) ? value : T.DeepCopy(value);
    }

    static void IValueCodec<T>.WriteNamed(ref NamedWriter writer, T value, string field) => T.WriteNamed(ref writer, StructFields.IsNull(value) ? throw WriteErrors.Null(field) : value);

    static bool IValueCodec<T>.TryReadNamed(ref NamedReader reader, scoped ref T value) => T.ReadNamed(ref reader, ref value!) >= 0;

    static FieldShape IValueCodec<T>.Describe() => new(FieldKind.Struct, typeof(T)) { Struct = () => T.Metadata };

    static bool IValueCodec<T>.TryConvert(object? source, out T value)
    {
        var entries = Dictionaries.EntriesOf(source);
        value = source is T same ? same : entries is null ? default! : Dictionaries.To<T>(entries.Select(entry => KeyValuePair.Create($"{entry.Key}", entry.Value)));
        return source is T || entries is not null;
    }
}
