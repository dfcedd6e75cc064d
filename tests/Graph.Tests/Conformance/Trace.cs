using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire.Tests.Conformance;

/// <summary>One recorded case: its inputs as curves of a new graph, and the ticks that its outputs give.</summary>
internal sealed class Trace
{
    private static readonly JsonSerializerOptions Json = new() { NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private readonly JsonNode _line;
    private readonly Dictionary<string, Edge> _inputs = [];
    private readonly Dictionary<string, List<(long Time, JsonNode Value)>> _outputs = [];

    public Trace(JsonNode line, GraphOptions options)
    {
        (_line, Graph) = (line, new TickGraph(options));
        foreach (var (name, type) in line["types"].AsObject().OrderBy(input => input.Key, StringComparer.Ordinal))
        {
            _inputs[name] = (string)type switch
            {
                "int" => Curve<long>(name),
                "float" => Curve<double>(name),
                "bool" => Curve<bool>(name),
                "string" => Curve<string>(name),
                "int_list" => Curve<long[]>(name),
                "trade" => Curve<Trade>(name),
                _ => throw new NotSupportedException($"The input '{name}' has the unknown type {type}."),
            };
        }
    }

    public TickGraph Graph { get; }

    public string Op => (string)_line["op"];

    public Edge Trigger => _inputs.GetValueOrDefault("trigger");

    public bool Has(string parameter) => _line["params"][parameter] is not null;

    public bool Is<T>(string input) => _inputs.GetValueOrDefault(input) is Edge<T>;

    public T Param<T>(string name) => _line["params"][name].Deserialize<T>(Json);

    public NanoSpan Span(string name) => new(Param<long>(name));

    public SourceEdge<T> In<T>(string name = "x") => (SourceEdge<T>)_inputs[name];

    public Edge<double> Number(string name = "x") => Is<long>(name) ? In<long>(name).ToDouble() : In<double>(name);

    public Edge<T>[] Basket<T>() => [.. _inputs.Keys.Where(name => name is ['x', _, ..]).Select(In<T>)];

    public void Out<T>(Edge<T> edge, string name = "out")
    {
        var ticks = _outputs[name] = [];
        edge.ForEach((time, value) => ticks.Add(((time - Start).Nanoseconds, JsonSerializer.SerializeToNode(value, Json))));
    }

    public void Out<T>(IReadOnlyList<Edge<T>> basket) => basket.Index().ToList().ForEach(member => Out(member.Item, $"x{member.Index}"));

    public void RunAndCompare()
    {
        Graph.Simulate(Start + new NanoSpan((long)_line["start"]), Start + new NanoSpan((long)_line["end"]));
        Assert.Equal(_line["outputs"].AsObject().Select(output => output.Key).Order(), _outputs.Keys.Order());
        foreach (var (name, expected) in _line["outputs"].AsObject())
        {
            var actual = _outputs[name];
            bool isSame = actual.Count == expected.AsArray().Count && expected.AsArray().Zip(actual).All(pair => (long)pair.First[0] == pair.Second.Time && Same(pair.First[1], pair.Second.Value));
            Assert.True(isSame, $"{_line["name"]}, output {name}:\nexpected {expected.ToJsonString()}\nactual   [{string.Join(',', actual.Select(tick => $"[{tick.Time},{tick.Value.ToJsonString()}]"))}]");
        }
    }

    private SourceEdge<T> Curve<T>(string name) => Graph.Curve(_line["inputs"][name].AsArray().Select(tick => (Start + new NanoSpan((long)tick[0]), tick[1].Deserialize<T>(Json))));

    private bool Same(JsonNode expected, JsonNode actual)
    {
        bool isStatistic = Op == "ema" || Op.StartsWith("rolling_", StringComparison.Ordinal);
        if (expected.GetValueKind() != JsonValueKind.Number || actual.GetValueKind() != JsonValueKind.Number || !isStatistic)
        {
            return JsonNode.DeepEquals(expected, actual);
        }

        return Math.Abs(expected.Deserialize<double>() - actual.Deserialize<double>()) <= 1e-9 * Math.Max(1, Math.Abs(expected.Deserialize<double>()));
    }
}
