using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Where a view found a field. The default value means that the field is absent.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ViewOffset
{
    private readonly int _positionPlusOne;

    /// <summary>Notes the position of a value.</summary>
    public ViewOffset(int position) => _positionPlusOne = position + 1;

    /// <summary>A field that is on the wire as null.</summary>
    public static ViewOffset Null => new(-2);

    /// <summary>Whether the field is not on the wire.</summary>
    public bool IsAbsent => _positionPlusOne == 0;

    /// <summary>Whether the field is on the wire as null.</summary>
    public bool IsNull => _positionPlusOne < 0;

    /// <summary>Whether the field is on the wire, and not null.</summary>
    public bool HasValue => _positionPlusOne > 0;

    internal int Position => _positionPlusOne - 1;
}
