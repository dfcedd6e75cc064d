using System.Numerics;

namespace Tickwire.Graph;

/// <summary>Statistics of an edge's recent values, which tick when it does. A NaN takes a place in a window, and by default is left out of the result.</summary>
public static class RollingStatistics
{
    /// <summary>Ticks the sum of a window, which is 0 if it has no usable value.</summary>
    public static Edge<double> RollingSum<T>(this Edge<T> edge, RollingWindow window, bool ignoreNaN = true)
        where T : INumberBase<T> => Roll<Total>(edge.ToDouble(), window, ignoreNaN, static total => total.Sum, "RollingSum");

    /// <summary>Ticks the mean of a window, which is NaN if it has no usable value.</summary>
    public static Edge<double> RollingMean<T>(this Edge<T> edge, RollingWindow window, bool ignoreNaN = true)
        where T : INumberBase<T> => Roll<Total>(edge.ToDouble(), window, ignoreNaN, static total => total.Sum / total.Count, "RollingMean");

    /// <summary>Ticks the least value of a window, which is NaN if it has no usable value.</summary>
    public static Edge<double> RollingMin<T>(this Edge<T> edge, RollingWindow window, bool ignoreNaN = true)
        where T : INumberBase<T> => Roll<Extremes>(edge.ToDouble(), window, ignoreNaN, static range => range.Any ? range.Least : double.NaN, "RollingMin");

    /// <summary>Ticks the greatest value of a window, which is NaN if it has no usable value.</summary>
    public static Edge<double> RollingMax<T>(this Edge<T> edge, RollingWindow window, bool ignoreNaN = true)
        where T : INumberBase<T> => Roll<Extremes>(edge.ToDouble(), window, ignoreNaN, static range => range.Any ? range.Greatest : double.NaN, "RollingMax");

    /// <summary>Ticks the sample variance of a window, which is NaN if it has fewer than two usable values.</summary>
    public static Edge<double> RollingVariance<T>(this Edge<T> edge, RollingWindow window, bool ignoreNaN = true)
        where T : INumberBase<T> => Roll<Spread>(edge.ToDouble(), window, ignoreNaN, static spread => spread.Variance, "RollingVariance");

    /// <summary>Ticks the sample standard deviation of a window, which is NaN if it has fewer than two usable values.</summary>
    public static Edge<double> RollingStdDev<T>(this Edge<T> edge, RollingWindow window, bool ignoreNaN = true)
        where T : INumberBase<T> => Roll<Spread>(edge.ToDouble(), window, ignoreNaN, static spread => Math.Sqrt(spread.Variance), "RollingStdDev");

    /// <summary>Ticks an exponential moving average that decays with each tick. A NaN repeats the last result.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="alpha">The share of its weight that a value loses with each later tick: above 0, and at most 1.</param>
    /// <param name="adjust">Whether it is the weighted mean of all values. If not, it starts at the first, and steps towards each.</param>
    /// <param name="ignoreNaN">Whether a NaN leaves the weights as they are.</param>
    /// <param name="minimumTicks">The tick with which output begins.</param>
    public static Edge<double> Ema<T>(this Edge<T> edge, double alpha, bool adjust = true, bool ignoreNaN = false, int minimumTicks = 1)
        where T : INumberBase<T> => alpha is > 0 and <= 1
        ? new EmaStage(alpha, default, adjust, ignoreNaN, minimumTicks).Connect(edge.ToDouble(), "Ema")
        : throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "Alpha must be above 0, and at most 1.");

    /// <summary>Ticks an exponential moving average that decays with time. A NaN repeats the last result.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="halfLife">The time in which a value loses half its weight.</param>
    /// <param name="adjust">Whether it is the weighted mean of all values. If not, it starts at the first, and steps towards each.</param>
    /// <param name="minimumTicks">The tick with which output begins.</param>
    public static Edge<double> Ema<T>(this Edge<T> edge, NanoSpan halfLife, bool adjust = true, int minimumTicks = 1)
        where T : INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(halfLife, NanoSpan.Zero);
        return new EmaStage(alpha: null, halfLife, adjust, ignoresNaN: true, minimumTicks).Connect(edge.ToDouble(), "Ema");
    }

    private static Edge<double> Roll<TSummary>(Edge<double> edge, RollingWindow window, bool ignoreNaN, Func<TSummary, double> result, string name)
        where TSummary : struct, ISummary<TSummary>
    {
        ArgumentNullException.ThrowIfNull(window);
        return new RollingStage<TSummary>(window, ignoreNaN, result).Connect(edge, name);
    }
}
