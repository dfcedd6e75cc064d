using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>How far a <see cref="WireReader"/> has come through a section of tagged fields.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct FieldCursor
{
    internal int Left;
    internal int Tag;

    /// <summary>Whether a field is still to be read.</summary>
    public readonly bool Any { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Left > 0; }

    /// <summary>The tag that was read last.</summary>
    public readonly int Current { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Tag; }
}
