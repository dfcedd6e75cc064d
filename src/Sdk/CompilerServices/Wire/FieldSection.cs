using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>What a <see cref="WireWriter"/> has written of a section of tagged fields.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct FieldSection
{
    internal long Start;
    internal long End;
    internal int Count;
    internal int TagLimit;
    internal bool IsUnsorted;
}
