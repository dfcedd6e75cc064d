using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Graph;

/// <summary>Writes the other half of a node: its ports, its <c>Connect</c> method, and the calls to its own methods.</summary>
internal static class NodeEmitter
{
    private const string Graph = GraphGenerator.Namespace;
    private const string Collections = "global::System.Collections.Generic";

    public static SourceText Emit(NodeModel model)
    {
        var code = new SourceWriter(model.Home.Namespace, model.DisabledWarnings.Count == 0 ? null : string.Join(", ", model.DisabledWarnings));
        var containers = model.Home.Containers.Select(container => code.Block(container)).ToList();
        using (code.Block(model.Home.Declaration + (model.HasBaseType ? "" : $" : {Graph}.GraphNode")))
        {
            code.Lines(model.Ports.Select(port => $"private {TypeOf(port)} __{port.Name};"));
            foreach (var port in model.Ports)
            {
                // A setter has been reported, and is repeated only to spare a second error.
                string body = port.Declared.Setter is { } setter ? $"{{ {(port.Declared.Getter is { } getter ? $"{getter} => __{port.Name}; " : "")}{setter} {{ }} }}" : $"=> __{port.Name};";
                code.Gap().Line($"{port.Declared.Modifiers} {TypeOf(port)} {CSharp.Identifier(port.Name)} {body}");
            }

            EmitConnect(code, model);
            foreach (string method in model.Methods.Union([NodeParser.Tick]))
            {
                code.InheritDoc().Line($"protected sealed override void Run{method.Substring("On".Length)}() {(model.Methods.Contains(method) ? $"=> {method}();" : "{ }")}");
            }
        }

        containers.ForEach(container => container.Dispose());
        return code.ToSourceText();
    }

    private static void EmitConnect(SourceWriter code, NodeModel model)
    {
        var names = new NameScope([]);
        var parameters = model.Ports.Where(port => ParameterOf(port) is not null).OrderBy(port => port.IsOutput)
            .Select(port => (Port: port, Name: CSharp.Identifier(names.Take(CSharp.LowerFirst(port.Name) + SuffixOf(port))))).ToList();
        var results = model.Ports.Where(port => port.IsOutput).Select(port => (Port: port, Name: CSharp.Identifier(names.Take(CSharp.LowerFirst(port.Name))))).ToList();
        string? graph = model.Ports.Any(port => port.IsInput) ? null : names.Take("graph");
        string wiring = names.Take("wiring");

        string returned = results switch
        {
            [] => "void",
            [var only] => ResultOf(only.Port),
            _ => $"({string.Join(", ", results.Select(result => $"{ResultOf(result.Port)} {ElementName(result.Port.Name)}"))})",
        };
        string[] signature = [.. graph is null ? [] : new[] { $"{Graph}.TickGraph {graph}" }, .. parameters.Select(parameter => $"{ParameterOf(parameter.Port)} {parameter.Name}")];
        code.Summary($"Adds this node to {(graph is null ? "the graph of its inputs" : "a graph")}{(results.Count == 0 ? "" : ", and gives its output" + (results.Count > 1 ? "s" : ""))}. An instance is connected once.");
        using (code.Block($"{model.Connect.Accessibility} {returned} {model.Connect.Name}({string.Join(", ", signature)})"))
        {
            code.Line($"var {wiring} = new Wire::NodeWiring(this, {CSharp.Literal(model.Name)}{(graph is null ? "" : ", " + graph)});");
            foreach (var port in model.Ports.OrderBy(port => !port.IsInput))
            {
                string?[] arguments =
                [
                    CSharp.Literal(port.Name),
                    parameters.Find(parameter => parameter.Port == port).Name,
                    port.IsInput ? $"isPassive: {(port.IsPassive ? "true" : "false")}" : null,
                    port.IsOutput ? $"out var {results.Find(result => result.Port == port).Name}" : null,
                ];
                code.Line($"__{port.Name} = {wiring}.{port.Kind}{port.TypeArguments}({string.Join(", ", arguments.OfType<string>())});");
            }

            code.Line($"{wiring}.Finish();");
            code.Lines(results.Count == 0 ? [] : [results is [var one] ? $"return {one.Name};" : $"return ({string.Join(", ", results.Select(result => result.Name))});"]);
        }
    }

    private static string TypeOf(Port port) => $"{Graph}.{port.Kind}{port.TypeArguments}";

    private static string EdgeOf(Port port) => port.Arguments.Count == 0 ? $"{Graph}.Edge" : $"{Graph}.Edge<{port.Arguments[^1]}>";

    /// <summary>The type of an input's edges, or of an output basket's shape.</summary>
    private static string? ParameterOf(Port port) => port.Kind switch
    {
        PortKind.InputList => $"{Collections}.IEnumerable<{EdgeOf(port)}>",
        PortKind.OutputList => "int",
        PortKind.OutputMap => $"{Collections}.IEnumerable<{port.Arguments[0]}>",
        _ => port.IsInput ? ResultOf(port) : null,
    };

    private static string SuffixOf(Port port) => port.Kind switch { PortKind.OutputList => "Count", PortKind.OutputMap => "Keys", _ => "" };

    private static string ResultOf(Port port) => port.Kind switch
    {
        PortKind.OutputList => $"{Collections}.IReadOnlyList<{EdgeOf(port)}>",
        PortKind.InputMap or PortKind.OutputMap => $"{Collections}.IReadOnlyDictionary<{port.Arguments[0]}, {EdgeOf(port)}>",
        PortKind.DynamicInput or PortKind.DynamicOutput => $"{Graph}.DynamicBasket{port.TypeArguments}",
        _ => EdgeOf(port),
    };

    /// <summary>A tuple keeps some names for itself.</summary>
    private static string ElementName(string name) =>
        Regex.IsMatch(name, "^(Rest|Item[0-9]+|ToString|Equals|GetHashCode|CompareTo|Deconstruct)$") ? name + "_" : CSharp.Identifier(name);
}
