using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The <c>FixView</c> of a group's entry.</summary>
/// <typeparam name="TSelf">The view.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFixView<TSelf>
    where TSelf : allows ref struct
{
    /// <summary>Opens the next entry.</summary>
    static abstract void Open(scoped ref FixEntries entries, scoped ref TSelf view);
}

/// <summary>The entries of a checked group that a view has yet to visit.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct FixEntries
{
    private readonly ReadOnlySpan<byte> _source;
    private readonly int _end;
    private int _position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal FixEntries(ReadOnlySpan<byte> source, int position, int end)
    {
        _source = source;
        (_position, _end) = (position, end);
    }

    internal readonly bool Any => _position < _end;

    /// <summary>Fills the cells of the next entry's view, which must all be 0.</summary>
    /// <returns>The message.</returns>
    internal ReadOnlySpan<byte> Next(FixLayout layout, scoped Span<int> cells)
    {
        // The limits were checked with the message.
        var input = new FixInput(_source, _end, isUtf8: false, int.MaxValue, mayBeInUnknownGroup: true);
        var scope = new FixScope(layout, input.KeyAt(_position));
        var sink = new MarkSink<Trusting>(cells[..layout.Cells]);
        _position = FixWalker.Fields(ref input, ref scope, _position, ref sink) is >= 0 and var end ? end : throw WireFault.ToException("an entry");
        return _source;
    }
}
