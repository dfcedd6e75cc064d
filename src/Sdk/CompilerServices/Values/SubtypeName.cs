using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The name by which the input says which declared subtype a struct is. It is empty if the input does not say.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct SubtypeName
{
    /// <summary>The tag of the name in the tagged format.</summary>
    internal const int Tag = StructFields.NullFlag - 1;

    private readonly ReadOnlySpan<byte> _name;

    internal SubtypeName(ReadOnlySpan<byte> name) => _name = name;

    /// <summary>Whether the input names a subtype.</summary>
    public bool IsGiven => !_name.IsEmpty;

    /// <summary>Compares the name.</summary>
    public bool Is(ReadOnlySpan<byte> name) => _name.SequenceEqual(name);

    /// <summary>Records that the input is of another type than the instance that it is read into.</summary>
    /// <returns><see cref="WireFault.Failed"/>.</returns>
    public int FailInPlace(int offset)
    {
        WireFault.Record(offset, "it is a '{0}', and the instance is of another type", WireFault.Quote(_name));
        return WireFault.Failed;
    }

    /// <summary>Records that the input names no subtype that can stand in for a type.</summary>
    /// <returns><see cref="WireFault.Failed"/>.</returns>
    public int Fail(int offset, string type)
    {
        string name = WireFault.Quote(_name);
        WireFault.Record(offset, "{0}", _name.IsEmpty ? $"{type} is abstract, and the input names no subtype" : $"'{name}' is not a declared subtype of {type}");
        return WireFault.Failed;
    }
}
