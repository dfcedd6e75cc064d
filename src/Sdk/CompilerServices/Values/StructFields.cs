using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>The steps that all generated structs share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StructFields
{
    /// <summary>Added to a field's tag, this gives the tag of the flag that says that the field is null.</summary>
    public const int NullFlag = 1 << 30;

    /// <summary>What a generated getter gives for a field that is unset.</summary>
    public static object UnsetValue { get; } = new();

    /// <summary>Makes the error for reading a field that is not set.</summary>
    public static InvalidOperationException Unset(string field) => new($"{field} is not set.");

    /// <summary>Makes the error for reading into an instance that only its constructor can fill.</summary>
    public static NotSupportedException NotInPlace(string type) => new($"{type} takes its fields through its constructor, so it cannot be read in place. Use Read.");

    /// <summary>Stands in for the constructor of an abstract type.</summary>
    public static T NoConstructor<T>() => throw new NotSupportedException($"{typeof(T).Name} has no constructor that a reader can call.");

    /// <summary>Compares two values of a field by content.</summary>
    public static bool AreEqual<T, TCodec>(T left, T right)
        where TCodec : IValueCodec<T> => TCodec.AreEqual(left, right);

    /// <summary>Hashes the value of a field by content.</summary>
    public static int Hash<T, TCodec>(T value)
        where TCodec : IValueCodec<T> => TCodec.Hash(value);

    /// <summary>Copies the value of a field and all that it holds.</summary>
    public static T DeepCopy<T, TCodec>(T value)
        where TCodec : IValueCodec<T> => TCodec.DeepCopy(value);

    /// <summary>Lets go of a value that another instance holds too.</summary>
    public static T Unshared<T, TCodec>(T value)
        where TCodec : IValueCodec<T> => TCodec.Unshare(value);

    /// <summary>Empties a collection and keeps its capacity, or makes an empty one.</summary>
    public static T Emptied<T, TCodec>(T value)
        where TCodec : IValueCodec<T>
    {
        var emptyArray = new WireReader([1], options: null);
        TCodec.TryRead(ref emptyArray, ref value);
        return value;
    }

    /// <summary>Shows a struct's unknown fields.</summary>
    public static IReadOnlyCollection<UnknownField> OrNone(UnknownFieldCollection? unknown) => unknown ?? (IReadOnlyCollection<UnknownField>)[];

    /// <summary>Copies a struct's unknown fields.</summary>
    public static UnknownFieldCollection? Copy(UnknownFieldCollection? unknown) => unknown is { Count: > 0 } ? unknown.Clone() : null;

    /// <summary>Gives the unknown fields of two structs together. Where both have a tag, the update wins.</summary>
    public static UnknownFieldCollection? Merge(UnknownFieldCollection? unknown, UnknownFieldCollection? update)
    {
        if (update is not { Count: > 0 })
        {
            return unknown;
        }

        var merged = new UnknownFieldCollection();
        foreach (var field in update.UnionBy(OrNone(unknown), field => field.Tag).OrderBy(field => field.Tag))
        {
            merged.Append(field.Tag, field.Data.Span);
        }

        return merged;
    }

    /// <summary>Gives the JSON of an instance, as the type that it really has.</summary>
    public static string ToJson(IStruct value, Func<object, object?>? convertForeignValue)
    {
        var options = new CodecOptions { MaxDepth = CodecOptions.DefaultMaxDepth + 1, ConvertForeignValue = convertForeignValue };
        return Encoding.UTF8.GetString(NamedCodec.ToArray<object?, UntypedCodec>(value, options, json: true));
    }

    /// <summary>Reads a declared subtype into a variable of its base type.</summary>
    public static int ReadTaggedAs<TBase, TDerived>(in WireReader reader, ref TBase? value)
        where TBase : class
        where TDerived : class, TBase, IStruct<TDerived>
    {
        var derived = value as TDerived;
        int end = TDerived.ReadTagged(reader, ref derived);
        value = derived;
        return end;
    }

    /// <summary>Reads a declared subtype into a variable of its base type.</summary>
    public static int ReadNamedAs<TBase, TDerived>(ref NamedReader reader, scoped ref TBase? value)
        where TBase : class
        where TDerived : class, TBase, IStruct<TDerived>
    {
        var derived = value as TDerived;
        int end = TDerived.ReadNamed(ref reader, ref derived);
        value = derived;
        return end;
    }

    /// <summary>Gives the metadata of a base type, whatever its static property is named.</summary>
    public static StructMetadata MetadataOf<T>()
        where T : IStruct<T> => T.Metadata;

    /// <summary>Checks and passes over a declared subtype.</summary>
    public static int SkipTagged<T>(in WireReader reader)
        where T : IStruct<T> => T.SkipTagged(reader);

    /// <summary>Checks that a view took the whole of its input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void EndView(int position, int length, string name)
    {
        if (!IsWhole(position, length))
        {
            throw WireFault.ToException(name);
        }
    }

    /// <summary>Checks that a nested view, whose input was checked with its parent's, was opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void EndNestedView(scoped ref WireReader reader, int position)
    {
        if (!reader.Resume(position))
        {
            throw ViewBytes.Changed();
        }
    }

    /// <summary>Refuses null, without boxing a value type as the framework's helper does in unoptimized code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void ThrowIfNull<T>([NotNull] T? value)
    {
        if (IsNull(value))
        {
            throw new ArgumentNullException(nameof(value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsNull<T>([NotNullWhen(false)] T? value) => !typeof(T).IsValueType && value is null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsWhole(int position, int length) =>
        position == length || (position >= 0 && WireFault.Record(position, "{0} byte(s) are left over after the value", length - position));
}
