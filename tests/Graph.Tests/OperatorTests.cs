using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

/// <summary>What the recorded traces do not cover.</summary>
public class OperatorTests
{
    private readonly TickGraph _graph = new();

    [Fact]
    public void ConstantsClampAnEdge() => Assert.Equal("0:2 1:3 2:4", new TickGraph().Series(1, 3, 5).Max(2).Min(4).Run());

    [Fact]
    public void ArithmeticTakesConstantsOnEitherSide()
    {
        var x = _graph.Const(7m);
        Edge<decimal>[] results = [x + 2, 2 + x, x - 2, 2 - x, x * 2, 2 * x, x / 2, 14 / x, x % 4, 9 % x, x % (x - 2), -x, (-x).Abs(), x.Min(x * 2), x.Max(x * 2)];
        var ticks = results.Select(result => result.Record()).ToList();
        _graph.Simulate(Start);
        Assert.Equal([9, 9, 5, -5, 14, 14, 3.5m, 2, 3, 2, 2, -7, 7, 7, 14], ticks.Select(result => Assert.Single(result).Value));
    }

    [Fact]
    public void ComparisonsTakeConstantsOnEitherSide()
    {
        var (x, two) = (_graph.Series(1, 2, 3), _graph.Const(2));
        Edge<bool>[] results = [x < two, x < 2, 2 > x, x <= two, x <= 2, 2 >= x, x > two, x > 2, 2 < x, x >= two, x >= 2, 2 <= x, x.EqualTo(2), !x.EqualTo(two)];
        var ticks = results.Select(result => result.Record()).ToList();
        _graph.Simulate(Start);
        Assert.Equal("100 100 100 110 110 110 001 001 001 011 011 011 010 101", string.Join(' ', ticks.Select(result => string.Concat(result.Select(tick => tick.Value ? 1 : 0)))));
    }

    [Fact]
    public void AnOverflowFailsTheRun()
    {
        _graph.Series(int.MaxValue, 1).Accum().Record();
        Assert.IsType<OverflowException>(_graph.Fails().InnerException);
    }

    [Fact]
    public void LambdasMakeSmallNodes() =>
        Assert.Equal("1:b/1 2:bc/1", _graph.Series('a', 'b', 'c').Where(letter => letter > 'a').Scan("", (text, letter) => text + letter).Combine(_graph.Const(1), (text, number) => $"{text}/{number}").Run());

    [Fact]
    public void DictionariesAreSampledAndSynchronized()
    {
        var prices = new Dictionary<char, Edge<int>> { ['a'] = _graph.Ticks((0, 1)), ['b'] = _graph.Ticks((1, 2)) };
        var sampled = prices.Sample(_graph.Timer(Seconds(2)))['b'].Record();
        Assert.Equal("1:1", prices.Sync(Seconds(2))['a'].Run(end: 2));
        Assert.Equal("2:2", sampled.Text());
    }

    [Fact]
    public void PrintingIsTheSameInEveryCultureAndKeepsToOneLine()
    {
        var (output, culture) = (new StringWriter { NewLine = "\n" }, CultureInfo.CurrentCulture);
        _graph.Series<object>(1.5, new List<double> { -0.5, 2 }, new Dictionary<string, (int, double)> { ["a"] = (1, 0.5) }, "x\n2020 y:\u001b", null).Print("t", output);
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        _graph.Simulate(Start);
        CultureInfo.CurrentCulture = culture;
        Assert.Equal(["t:1.5", "t:[-0.5, 2]", "t:{a: (1, 0.5)}", "t:x\\n2020 y:\\u001b", "t:null"], output.ToString().TrimEnd().Split('\n').Select(line => line[20..]));
    }

    [Fact]
    public void LoggingHonoursTheLevel()
    {
        var logger = new Logger();
        var x = _graph.Const("{a}\n");
        x.Log(logger, "loud", LogLevel.Warning);
        x.Log(logger, "quiet", LogLevel.Debug);
        _graph.Simulate(Start);
        Assert.Equal(["Warning 2020-01-01 00:00:00 loud:{a}\\n"], logger.Lines);
    }

    private sealed class Logger : ILogger
    {
        public List<string> Lines { get; } = [];

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) => Lines.Add($"{logLevel} {formatter(state, exception)}");
    }
}
