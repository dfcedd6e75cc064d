using System.Text;

namespace Tickwire.Tests;

public sealed class JsonLinesTests : IDisposable
{
    private const string Clean = """
        {"time":"2020-01-01T00:00:00.000000001Z","value":{"price":1.5,"symbol":"Größe"}}
        {"time":"2020-01-01T00:00:01.000000000Z","value":{"size":2}}

        """;

    private static readonly (NanoTime, Trade)[] Trades = [(Start + new NanoSpan(1), new() { Price = 1.5, Symbol = "Größe" }), (At(1), new() { Size = 2 })];

    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void TicksAreWrittenOneALine()
    {
        Write(append: false, Trades);
        Write(append: false, Trades);
        Assert.Equal(Encoding.UTF8.GetBytes(Clean.ReplaceLineEndings("\n")), File.ReadAllBytes(_path));
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-8", false, " \n\n  // A note.\n# Another.\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    public void AFileIsReadHoweverItWasSaved(string encodingName, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        File.WriteAllBytes(_path, [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean.TrimEnd().ReplaceLineEndings(lineEnd))]);
        Assert.Equal(Trades, Read<Trade>());
    }

    [Fact]
    public void AppendingStartsANewLineAndRefusesUtf16()
    {
        File.WriteAllText(_path, Clean.Split('\n')[0].TrimEnd());
        Write(append: true, Trades[1]);
        Assert.Equal(Trades, Read<Trade>());

        File.WriteAllText(_path, Clean, Encoding.Unicode);
        Assert.Contains("UTF-16", Assert.Throws<GraphException>(() => Write(append: true, Trades[1])).Message);
        Assert.Equal(Trades, Read<Trade>());
    }

    [Fact]
    public void LinesOfEveryLengthComeBack()
    {
        var random = new Random(3);
        (NanoTime, string)[] rows = [.. Enumerable.Range(0, 300).Select(second => (At(second), new string('x', second == 100 ? 200_000 : random.Next(2000))))];
        Write(append: false, rows);
        File.WriteAllText(_path, File.ReadAllText(_path).ReplaceLineEndings("\r\n"));
        Assert.Equal(rows, Read<string>());
    }

    [Fact]
    public void BareStructsAreTimedByAField()
    {
        File.WriteAllText(_path, "{\"size\":1}\n{\"size\":4}\n");
        Assert.Equal("1:1 4:4", new TickGraph().ReadJsonLines<Trade>(_path, trade => At(trade.Size)).Size.Run());
    }

    [Theory]
    [InlineData("""{"time":"2020-01-01T00:00:02Z","value":{"size":"many"}}""", "value.size")]
    [InlineData("""{"time":"2020-01-01T00:00:02Z","value":{"si""", "offset")]
    [InlineData("""{"value":{}}""", "time")]
    [InlineData("""{"time":"2020-01-01T01:00:00+01:00","value":{}}""", "out of order")]
    [InlineData(null, "limit of 16 MiB")]
    public void ABadLineIsNamedAndThoseBeforeItTick(string? line, string cause)
    {
        File.WriteAllText(_path, Clean.ReplaceLineEndings("\r\n") + "\r\n" + (line ?? new string(' ', (16 << 20) + 1)));
        var graph = new TickGraph();
        var ticks = graph.ReadJsonLines<Trade>(_path).Record();
        string message = graph.Fails().Message;
        Assert.Contains($"Line 4 of '{_path}'", message);
        Assert.Contains(cause, message);
        Assert.Equal(Trades, ticks);
    }

    [Fact]
    public void ValuesWithoutAJsonFormAreRefusedAtWiring() => Assert.Throws<NotSupportedException>(() => new TickGraph().Const((1, 2)).WriteJsonLines(_path));

    [Fact]
    public void ARowWithoutATimeIsNotSkipped()
    {
        File.WriteAllText(_path, "{}\n");
        var graph = new TickGraph();
        graph.ReadJsonLines<Trade>(_path, _ => default(DateTime)).Record();
        Assert.Contains($"Line 1 of '{_path}' is wrong. It has no time.", graph.Fails().Message);
    }

    private void Write<T>(bool append, params (NanoTime, T)[] rows)
    {
        var graph = new TickGraph();
        graph.Curve(rows).WriteJsonLines(_path, append);
        graph.Simulate(Start);
    }

    private IReadOnlyList<(NanoTime, T)> Read<T>()
    {
        var graph = new TickGraph();
        var ticks = graph.ReadJsonLines<T>(_path).Record();
        graph.Simulate(Start);
        return ticks;
    }
}
