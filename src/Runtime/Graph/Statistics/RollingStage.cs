namespace Tickwire.Graph;

/// <summary>A statistic of a sliding window, in constant time a tick on average.</summary>
/// <remarks>
/// Nothing is ever subtracted, so a huge value that has left the window leaves no error behind. The window has an older part, in
/// which each entry summarizes itself and the rest of that part, and a newer part with one summary. When the older is used up, the
/// newer takes its place.
/// </remarks>
internal sealed class RollingStage<TSummary>(RollingWindow window, bool ignoresNaN, Func<TSummary, double> result) : Stage<double, double>
    where TSummary : struct, ISummary<TSummary>
{
    private Ring<(NanoTime Time, TSummary Summary, bool IsNaN)> _entries = null!;
    private TSummary _newer;
    private NanoTime _firstOutputTime;
    private long _seen;
    private int _olderCount;
    private int _nanCount;

    public override void Accept(double value)
    {
        var now = Engine.Now;
        while (window.Ticks > 0 ? _entries.Count == window.Ticks : _entries.Count > 0 && now - _entries[0].Time >= window.Span)
        {
            DropOldest();
        }

        bool isNaN = double.IsNaN(value);
        var summary = isNaN ? default : TSummary.Of(value);
        _entries.Add((now, summary, isNaN));
        (_newer, _nanCount) = (TSummary.Join(_newer, summary), _nanCount + (isNaN ? 1 : 0));
        if (++_seen >= window.MinimumTicks && now >= _firstOutputTime)
        {
            Pass(_nanCount > 0 && !ignoresNaN ? double.NaN : result(_olderCount > 0 ? TSummary.Join(_entries[0].Summary, _newer) : _newer));
        }
    }

    protected override void RunStart() => (_entries, _firstOutputTime) = (new(Engine), Now + window.MinimumSpan);

    private void DropOldest()
    {
        if (_olderCount == 0)
        {
            (_olderCount, _newer) = (_entries.Count, default);
            for (int index = _olderCount - 2; index > 0; index--)
            {
                _entries[index].Summary = TSummary.Join(_entries[index].Summary, _entries[index + 1].Summary);
            }
        }

        _olderCount--;
        _nanCount -= _entries.RemoveOldest().IsNaN ? 1 : 0;
    }
}
