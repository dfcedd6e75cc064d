using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>How far a <see cref="NamedReader"/> or a <see cref="NamedWriter"/> has come through an object or an array.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Container
{
    internal long Start;

    /// <summary>The members or items so far.</summary>
    internal int Count;

    /// <summary>How many there are in all, which only MessagePack states.</summary>
    internal int Stated;

    /// <summary>The field that probably comes next.</summary>
    internal int Expected;

    internal bool IsMap;
}
