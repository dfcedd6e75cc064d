using System.Globalization;
using System.Text;

namespace Tickwire.Graph;

/// <summary>Draws the nodes that pruning leaves. A dashed arrow is a passive input or a feedback. Wrong wiring can be drawn too.</summary>
internal sealed class Diagram
{
    private readonly List<GraphNode> _nodes;
    private readonly List<(int From, int To, string Label, bool IsDashed)> _arrows = [];

    public Diagram(Scope scope)
    {
        // A feedback's two halves are drawn as one.
        var needed = Pruning.FindNeeded(scope.Nodes);
        needed.ExceptWith(scope.Nodes.Select(node => node.FedBackFrom).OfType<GraphNode>());
        _nodes = scope.Nodes.FindAll(needed.Contains);
        var places = _nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach (var node in _nodes)
        {
            _arrows.AddRange((node.FedBackFrom ?? node).Readers.Select(reader => (places[reader.Edge.Producer], places[node], LabelOf(reader), reader.StartsPassive || node.FedBackFrom is not null)));
        }
    }

    public string ToMermaid() => Lines(
    [
        "flowchart LR",
        .. _nodes.Select((node, place) => node is SourceNode ? $"    n{place}([{Mermaid(node.Name)}])" : $"    n{place}[{Mermaid(node.Name)}]"),
        .. _arrows.Select(arrow => $"    n{arrow.From} {(arrow.IsDashed ? "-.->" : "-->")}|{Mermaid(arrow.Label)}| n{arrow.To}"),
    ]);

    public string ToDot() => Lines(
    [
        "digraph {",
        "    rankdir=LR;",
        .. _nodes.Select((node, place) => $"    n{place} [label={Dot(node.Name)}, shape={(node is SourceNode ? "oval" : "box")}];"),
        .. _arrows.Select(arrow => $"    n{arrow.From} -> n{arrow.To} [label={Dot(arrow.Label)}{(arrow.IsDashed ? ", style=dashed" : "")}];"),
        "}",
    ]);

    /// <summary>Gives an edge's type, and the names of its ends where a node has several.</summary>
    private static string LabelOf(Reader reader)
    {
        string from = reader.Edge.Producer.Outputs.Count > 1 ? reader.Edge.OutputName : "", to = reader.Node.Readers.Count > 1 ? reader.Name : "";
        string ends = from.Length > 0 && to.Length > 0 ? $"{from} to {to}" : from + to;
        return ends.Length > 0 ? $"{ends}: {reader.Edge.TypeLabel}" : reader.Edge.TypeLabel;
    }

    private static string Lines(string[] lines) => string.Join('\n', lines) + "\n";

    /// <summary>Mermaid reads HTML, Markdown and its own syntax in a label, so only what none of them uses stands as it is.</summary>
    private static string Mermaid(string text)
    {
        var label = new StringBuilder("\"");
        foreach (var letter in ValueText.Of(text).EnumerateRunes())
        {
            _ = Rune.IsLetterOrDigit(letter) || (letter.IsAscii && " .,()=+-/?".Contains((char)letter.Value, StringComparison.Ordinal))
                ? label.Append(letter.ToString())
                : label.Append(CultureInfo.InvariantCulture, $"#{letter.Value};");
        }

        return label.Append(text.Length == 0 ? " \"" : "\"").ToString();
    }

    private static string Dot(string text) =>
        $"\"{ValueText.Of(text).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).Replace("&", "&amp;", StringComparison.Ordinal)}\"";
}
