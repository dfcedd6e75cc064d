using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Structs;

/// <summary>Reads which derived types may stand in for a struct.</summary>
internal static class SubtypeParser
{
    /// <returns>The declared types below this one, and the name under which this one is declared.</returns>
    public static (EquatableArray<Subtype> Below, string? OwnName) Parse(StructContext context, INamedTypeSymbol type)
    {
        // System.Text.Json throws at run time on a polymorphic type that has a converter, as every struct has.
        if (type.Attribute("System.Text.Json.Serialization.JsonDerivedTypeAttribute")?.ApplicationSyntaxReference is { } foreign)
        {
            context.Report(Rules.UnsupportedDeclaration, foreign.GetSyntax(context.Cancellation).GetLocation(), type.Name, "must declare its subtypes with [Subtype], which serves every format, and not with [JsonDerivedType]");
        }

        var found = new List<(INamedTypeSymbol Type, string Name)>();
        var levels = new Queue<INamedTypeSymbol>(type.Ancestors().Reverse().Append(type).Where(Symbols.IsStruct));
        var visited = new HashSet<INamedTypeSymbol>(levels, SymbolEqualityComparer.Default);
        while (levels.Count > 0)
        {
            var level = levels.Dequeue();
            foreach (var attribute in level.Attributes("Tickwire.SubtypeAttribute"))
            {
                if (attribute.Argument(0) is not INamedTypeSymbol { TypeKind: not TypeKind.Error } derived || derived.SameAs(level) || found.Any(other => other.Type.SameAs(derived)))
                {
                    continue;
                }

                string name = attribute.Argument("Name") as string ?? derived.Name;
                string? refusal =
                    !derived.IsStruct() ? "is declared as a subtype, but is not marked with [Struct]"
                    : derived.IsUnboundGenericType || !derived.Ancestors().Any(level.SameAs) ? $"is declared as a subtype, but does not derive from '{level.Name}'"
                    : name.Length == 0 || found.Any(other => other.Name == name) ? $"needs a subtype name of its own; '{name}' is empty or taken"
                    : null;
                if (refusal is null)
                {
                    found.Add((derived, name));
                    if (visited.Add(derived))
                    {
                        levels.Enqueue(derived);
                    }
                }
                else if (level.SameAs(type) && attribute.ApplicationSyntaxReference is { } syntax)
                {
                    context.Report(Rules.UnsupportedDeclaration, syntax.GetSyntax(context.Cancellation).GetLocation(), derived.Name, refusal);
                }
            }
        }

        return (
            found.Where(other => !other.Type.IsAbstract && other.Type.Ancestors().Any(type.SameAs)).Select(other => new Subtype(other.Type.FullName(), other.Name)).ToEquatableArray(),
            found.FirstOrDefault(other => other.Type.SameAs(type)).Name);
    }
}
