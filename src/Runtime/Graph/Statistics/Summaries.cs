namespace Tickwire.Graph;

/// <summary>What a statistic needs to know of a run of values. The default is that of none.</summary>
internal interface ISummary<TSelf>
    where TSelf : struct, ISummary<TSelf>
{
    static abstract TSelf Of(double value);

    static abstract TSelf Join(in TSelf older, in TSelf newer);
}

/// <summary>A sum that carries what its additions have rounded away.</summary>
internal readonly record struct Total(long Count, double High, double Low) : ISummary<Total>
{
    public double Sum => double.IsFinite(High) ? High + Low : High;

    public static Total Of(double value) => new(1, value, 0);

    public static Total Join(in Total older, in Total newer)
    {
        double high = older.High + newer.High, fromNewer = high - older.High;
        double lost = older.High - (high - fromNewer) + (newer.High - fromNewer);
        return new(older.Count + newer.Count, high, older.Low + newer.Low + lost);
    }
}

/// <summary>The least and the greatest value.</summary>
internal readonly record struct Extremes(bool Any, double Least, double Greatest) : ISummary<Extremes>
{
    public static Extremes Of(double value) => new(true, value, value);

    public static Extremes Join(in Extremes older, in Extremes newer) =>
        !older.Any ? newer : !newer.Any ? older : new(true, Math.Min(older.Least, newer.Least), Math.Max(older.Greatest, newer.Greatest));
}

/// <summary>The squared distances from the mean, joined by the pairwise formula of Chan, Golub and LeVeque.</summary>
/// <param name="Count">The number of values.</param>
/// <param name="Anchor">One of them. The mean is kept as an offset from it, so that values far from zero cost no digits.</param>
/// <param name="Offset">The mean, less the anchor.</param>
/// <param name="Squares">The sum of the squared distances.</param>
internal readonly record struct Spread(long Count, double Anchor, double Offset, double Squares) : ISummary<Spread>
{
    public double Variance => Count > 1 ? Squares / (Count - 1) : double.NaN;

    public static Spread Of(double value) => new(1, value, 0, double.IsFinite(value) ? 0 : double.NaN);

    public static Spread Join(in Spread older, in Spread newer)
    {
        if (older.Count == 0 || newer.Count == 0)
        {
            return older.Count == 0 ? newer : older;
        }

        long count = older.Count + newer.Count;
        double gap = newer.Anchor - older.Anchor + (newer.Offset - older.Offset), shift = gap * newer.Count / count;
        return new(count, older.Anchor, older.Offset + shift, older.Squares + newer.Squares + (gap * shift * older.Count));
    }
}
