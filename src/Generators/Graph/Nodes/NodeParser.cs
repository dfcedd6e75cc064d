using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Graph;

/// <summary>Reads a <c>[Node]</c> class. One with problems still gets its code where it can, so that its users get no further errors.</summary>
internal static class NodeParser
{
    public const string Tick = "OnTick";

    private const string NodeAttribute = "Tickwire.Graph.NodeAttribute";
    private const string BaseType = "Tickwire.Graph.GraphNode";

    private static readonly string[] Methods = ["OnStart", Tick, "OnStop"];

    public static bool IsNode(this ITypeSymbol type) => type.Attribute(NodeAttribute) is not null;

    public static NodeModel? Parse(StructContext context, INamedTypeSymbol type)
    {
        PartialType.ReportWhole(context, type);
        if (WhyNoNode(type) is { } cause)
        {
            context.Report(Rules.BadNode, type.Locations[0], type.Name, cause);
        }

        if (context.Problems.Count > 0 || type.Name.Length == 0 || type.TypeKind != TypeKind.Class)
        {
            return null;
        }

        var ports = PortParser.ParseAll(context, type);
        if (context.Problems.Count == 0 && ports.TrueForAll(port => port.Port.IsOutput))
        {
            context.Report(Rules.BadNode, type.Locations[0], type.Name, "nothing could make it tick; give it an Input or an Alarm");
        }

        var shown = ports.Where(port => port.Port.Kind != PortKind.Alarm).SelectMany(port => port.Type.Parts()).OfType<INamedTypeSymbol>();
        int reach = shown.Select(Reach).Append(Reach(type)).Min();
        return new NodeModel(
            PartialType.Of(type),
            type.Attribute(NodeAttribute)!.Argument("Name") is string { Length: > 0 } name ? name : type.Name,
            ports.Select(port => port.Port).ToEquatableArray(),
            Methods.Where(method => HasMethod(context, type, method)).ToEquatableArray(),
            (reach == Reach(type) ? "public" : reach > 0 ? "internal" : "private", new NameScope([type.Name, .. type.MemberNames]).Take("Connect")),
            HasBaseType: type.Ancestors().Any(),
            context.DisabledWarnings.ToEquatableArray());
    }

    private static string? WhyNoNode(INamedTypeSymbol type) =>
        type.IsStatic || type.IsAbstract ? $"it is {(type.IsStatic ? "static" : "abstract")}, and so has no instances"
        : type.IsRecord ? "it is a record, which cannot derive from GraphNode; make it a class"
        : type.IsStruct() ? "it is a [Struct] too"
        : type.AndContainers().Any(level => level.IsFileLocal) ? "it is local to its file, so generated code cannot add to it"
        : type.Ancestors().FirstOrDefault(IsNode) is { } node ? $"it derives from the node '{node.Name}'; share code through a base class without [Node] that derives from GraphNode"
        : type.Ancestors().Any() && !type.Ancestors().Any(level => level.MetadataPath() == BaseType) ? $"its base class '{type.BaseType!.Name}' does not derive from GraphNode"
        : null;

    /// <summary>How far a type can be seen: 2 from other assemblies, 1 in its own, and 0 less far.</summary>
    private static int Reach(INamedTypeSymbol type) => type is IErrorTypeSymbol ? 2 : type.AndContainers().Min(level => level.DeclaredAccessibility switch
    {
        Accessibility.Public => 2,
        Accessibility.Internal or Accessibility.ProtectedOrInternal => 1,
        _ => 0,
    });

    private static bool HasMethod(StructContext context, INamedTypeSymbol type, string name)
    {
        var declared = type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(name)).ToList();
        var methods = declared.FindAll(member => context.Compilation.IsSymbolAccessibleWithin(member, type));
        var method = methods.OfType<IMethodSymbol>().FirstOrDefault(candidate => candidate is { Parameters.IsEmpty: true, Arity: 0 });
        string? fault = method switch
        {
            null when methods.Count == 0 && declared.Count > 0 => $"cannot call the '{name}' of its base class '{declared[0].ContainingType.Name}'; make that protected",
            null when methods.Count == 0 => name == Tick ? $"has no tick method; add 'private void {Tick}()'{Spelling.Hint(Tick, [.. type.MemberNames])}" : null,
            null => $"has an '{name}' that cannot be called; declare it as 'private void {name}()'",
            { IsAsync: true } => $"has an async '{name}', but a cycle cannot wait; do that work in an ISource, or behind ToChannel",
            { ReturnsVoid: false } => $"has an '{name}' whose result nothing would take; make it void, and tick through an Output",
            _ => null,
        };
        if (fault is not null)
        {
            var culprit = method ?? methods.FirstOrDefault();
            context.Report(Rules.BadNodeMethod, (culprit?.IsDeclaredIn(context.Compilation) == true ? culprit : type).Locations[0], type.Name, fault);
        }

        if (method is not null)
        {
            context.WillName(method);
        }

        return method is not null && fault is null;
    }
}
