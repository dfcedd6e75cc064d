using System.ComponentModel;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>The name by which the input says which declared subtype a struct is. It is empty if the input does not say.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct SubtypeName
{
    /// <summary>The tag of the name in the tagged format.</summary>
    internal const int Tag = StructFields.NullFlag - 1;

    private const int LongestQuote = 100;

    private readonly ReadOnlySpan<byte> _name;

    internal SubtypeName(ReadOnlySpan<byte> name) => _name = name;

    /// <summary>Compares the name.</summary>
    public bool Is(ReadOnlySpan<byte> name) => _name.SequenceEqual(name);

    /// <summary>Records that the input names no subtype that can stand in for an abstract type.</summary>
    /// <returns><see cref="WireFault.Failed"/>.</returns>
    public int Fail(int offset, string type)
    {
        string name = Encoding.UTF8.GetString(_name[..Math.Min(_name.Length, LongestQuote)]).ReplaceLineEndings(" ");
        WireFault.Record(offset, "{0}", _name.IsEmpty ? $"{type} is abstract, and the input names no subtype" : $"'{name}' is not a declared subtype of {type}");
        return WireFault.Failed;
    }
}
