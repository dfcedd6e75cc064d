namespace Tickwire.Tests;

public class StatisticsTests
{
    private readonly TickGraph _graph = new();

    [Theory]
    [InlineData(1e18)]
    [InlineData(double.PositiveInfinity)]
    public void AHugeValueLeavesNoErrorBehind(double huge)
    {
        var x = _graph.Series(0.25, huge, 1, 2, 3);
        var (sum, mean, deviation, greatest) = (x.RollingSum(3).Record(), x.RollingMean(3).Record(), x.RollingStdDev(3).Record(), x.RollingMax(3).Record());
        _graph.Simulate(Start);
        Assert.Equal((huge, 6, 2, 1, 3), (sum[0].Value, sum[^1].Value, mean[^1].Value, deviation[^1].Value, greatest[^1].Value));
    }

    [Fact]
    public void ASumKeepsWhatCancellationWouldLose() => Assert.Equal("2:1", _graph.Series(1e18, 1, -1e18).RollingSum(3).Run());

    [Theory]
    [InlineData(0)]
    [InlineData(1e12)]
    public void WindowsAgreeWithExactArithmetic(double level)
    {
        var random = new Random(7);
        int[] eighths = [.. Enumerable.Range(0, 3000).Select(_ => random.Next(-80, 80))];
        var x = _graph.Series(eighths.Select(value => level + (value / 8.0)));
        var (variances, means, least) = (x.RollingVariance(37).Record(), x.RollingMean(TimeSpan.FromSeconds(37)).Record(), x.RollingMin(37).Record());
        _graph.Simulate(Start);
        Assert.Equal((2964, 2963), (variances.Count, means.Count));
        for (int first = 1; first < variances.Count; first++)
        {
            decimal[] window = [.. eighths[first..(first + 37)].Select(value => value / 8m)];
            decimal mean = window.Average();
            Assert.Equal((double)(window.Sum(value => (value - mean) * (value - mean)) / 36), variances[first].Value, tolerance: 1e-12);
            Assert.Equal((double)((decimal)level + mean), means[first - 1].Value, tolerance: Math.Max(level, 1) * 1e-15);
            Assert.Equal(level + (double)window.Min(), least[first].Value);
        }
    }

    [Fact]
    public void AnUnadjustedAverageWeighsAValueAfterAGapAsCspDoes()
    {
        var ticks = _graph.Series(double.NaN, 3, double.NaN, 6).Ema(alpha: 0.5, adjust: false).Record();
        _graph.Simulate(Start);
        Assert.Equal([double.NaN, 3, 3, ((0.25 * 3) + (0.5 * 6)) / (0.25 + 0.5)], ticks.Values());
    }

    [Fact]
    public void AnAverageOfAConstantIsExact() =>
        Assert.Equal("0:0.1", _graph.Series(Enumerable.Repeat(0.1, 1000)).Ema(TimeSpan.FromSeconds(7)).DropDuplicates().Run());

    [Fact]
    public void SettingsThatMakeNoSenseAreRefused()
    {
        var x = _graph.Const(1);
        Assert.All<Func<object>>(
            [() => x.RollingSum(0), () => x.RollingSum(TimeSpan.Zero), () => x.Ema(0.0), () => x.Ema(double.NaN), () => x.Ema(NanoSpan.Zero), () => x.Delay(Seconds(-1)), () => _graph.Timer(NanoSpan.Zero)],
            make => Assert.Throws<ArgumentOutOfRangeException>(make));
    }
}
