namespace Tickwire.Graph;

/// <summary>An exponential moving average, which decays by ticks if it has an alpha, and otherwise by time.</summary>
internal sealed class EmaStage(double? alpha, NanoSpan halfLife, bool adjusts, bool ignoresNaN, int minimumTicks) : Stage<double, double>
{
    private double _mean = double.NaN;

    /// <summary>The weight of the values so far. It is 0 before the first.</summary>
    private double _weight;
    private double _decayByTicks = 1;
    private NanoTime _lastTime;
    private long _seen;

    public override void Accept(double value)
    {
        if (!double.IsNaN(value) || !ignoresNaN)
        {
            _decayByTicks *= 1 - alpha.GetValueOrDefault();
        }

        if (!double.IsNaN(value))
        {
            Add(value);
        }

        if (++_seen >= minimumTicks)
        {
            Pass(_mean);
        }
    }

    private void Add(double value)
    {
        double decay = alpha is null ? double.Exp2(-(double)(Engine.Now - _lastTime).Nanoseconds / halfLife.Nanoseconds) : _decayByTicks;
        double past = _weight == 0 ? 0 : _weight * decay, present = adjusts || _weight == 0 ? 1 : alpha ?? 1 - decay;
        double share = present / (past + present);

        // As a step from the last mean, a constant input stays exact. That form has no answer for an infinite mean.
        _mean = past == 0 ? value : double.IsFinite(_mean) ? _mean + ((value - _mean) * share) : _mean + (value * share);
        (_weight, _decayByTicks, _lastTime) = (adjusts ? past + present : 1, 1, Engine.Now);
    }
}
