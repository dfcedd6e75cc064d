using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Decodes a value for a view, from input that was checked before, without allocating.</summary>
/// <typeparam name="TView">What the view shows: the value itself, a span, or another view.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IViewCodec<TView>
    where TView : allows ref struct
{
    /// <summary>The size of every value, or 0 if it varies.</summary>
    static virtual int ViewSize => 0;

    /// <summary>Decodes the next value and moves past it.</summary>
    static abstract TView View(scoped ref WireReader reader);
}
