using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Where a view found a field. The default value means that the field is absent.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ViewOffset
{
    private readonly int _positionPlusOne;

    /// <summary>Notes the position of a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ViewOffset(int position) => _positionPlusOne = position + 1;

    /// <summary>A field that is on the wire as null.</summary>
    public static ViewOffset Null { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => new(-2); }

    /// <summary>Whether the field is not on the wire.</summary>
    public bool IsAbsent { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _positionPlusOne == 0; }

    /// <summary>Whether the field is on the wire as null.</summary>
    public bool IsNull { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _positionPlusOne < 0; }

    /// <summary>Whether the field is on the wire, and not null.</summary>
    public bool HasValue { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _positionPlusOne > 0; }

    internal int Position { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _positionPlusOne - 1; }
}
