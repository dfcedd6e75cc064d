using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A node's input.</summary>
/// <typeparam name="T">The values.</typeparam>
public readonly struct Input<T>
{
    private readonly Edge<T> _edge;
    private readonly Reader _reader;

    internal Input(Edge<T> edge, Reader reader) => (_edge, _reader) = (edge, reader);

    /// <inheritdoc cref="Input.Ticked"/>
    public bool Ticked => _edge.HasTicked;

    /// <inheritdoc cref="Input.IsValid"/>
    public bool IsValid => _edge.TickCount > 0;

    /// <summary>Its last value.</summary>
    /// <exception cref="InvalidOperationException">It is not valid.</exception>
    public T Value { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => IsValid ? _edge.Latest : throw _reader.NotValid(); }

    /// <inheritdoc cref="Input.TickCount"/>
    public long TickCount => _edge.TickCount;

    /// <inheritdoc cref="Input.Time"/>
    public NanoTime Time => new Input(_reader).Time;

    /// <summary>The ticks that <c>KeepHistory</c> asked for, oldest first. Without that, it is the last tick alone.</summary>
    public History<T> History => Kept(beforeSpan: 0);

    /// <summary>Gives its last value, or another if it is not valid.</summary>
    public T ValueOr(T fallback) => IsValid ? _edge.Latest : fallback;

    /// <inheritdoc cref="Input.MakePassive"/>
    public void MakePassive() => _reader.SetActive(false);

    /// <inheritdoc cref="Input.MakeActive"/>
    public void MakeActive() => _reader.SetActive(true);

    /// <summary>Keeps its last ticks from now on. Call this in <c>OnStart</c>.</summary>
    /// <param name="ticks">How many, with the newest.</param>
    public void KeepHistory(int ticks)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ticks);
        Keep(new HistoryDepth(ticks, null));
    }

    /// <summary>Keeps its recent ticks from now on. Call this in <c>OnStart</c>.</summary>
    /// <param name="span">How far back. A tick of exactly that age is kept.</param>
    public void KeepHistory(NanoSpan span)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(span, NanoSpan.Zero);
        Keep(new HistoryDepth(0, span));
    }

    /// <summary>Finds an earlier tick by its place.</summary>
    /// <param name="ticksBack">0 for the newest, 1 for the one before it, and so on.</param>
    /// <param name="tick">The tick.</param>
    /// <returns>Whether the history reaches that far.</returns>
    public bool TryGetBack(int ticksBack, out (NanoTime Time, T Value) tick)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ticksBack);
        return History.TryGetBack(ticksBack, out tick);
    }

    /// <summary>Finds the newest tick at or before a time. That works for any time within the history's span.</summary>
    /// <param name="time">The time.</param>
    /// <param name="tick">The tick.</param>
    /// <returns>Whether there was one, and it is still kept.</returns>
    public bool TryGetAt(NanoTime time, out (NanoTime Time, T Value) tick) => Kept(beforeSpan: 1).Until(time).TryGetBack(0, out tick);

    /// <summary>Gives what this input has asked for, however much more the edge keeps for others.</summary>
    private History<T> Kept(int beforeSpan)
    {
        var (all, depth) = (new History<T>(_edge), _reader.Depth);
        return all.Newest(Math.Max(depth.Ticks, depth.Span is { } span ? all.Since(_edge.Engine.Now - span).Count + beforeSpan : 0));
    }

    private void Keep(HistoryDepth depth)
    {
        _reader.Node.CheckRunning(_reader.Name, "given a history");
        _reader.Depth = _reader.Depth == HistoryDepth.Newest ? depth : _reader.Depth.AtLeast(depth);
        _edge.KeepHistory(depth);
    }
}
