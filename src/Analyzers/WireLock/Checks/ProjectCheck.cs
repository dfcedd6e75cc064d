using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Matches the parts of a project with their entries in the lock.</summary>
internal sealed class ProjectCheck(Layout shipped, ProjectCapture project)
{
    public IEnumerable<Break> Type(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (type.TypeKind == TypeKind.Enum)
        {
            return shipped.Enums.TryGetValue(StructCapture.NameOf(type), out var old) ? EnumCheck.Run(old, StructCapture.OfEnum(type)) : [];
        }

        // A change to a base type's field is reported once, for that type.
        var inherited = type.Ancestors().Where(level => level.ContainingAssembly.SameAs(type.ContainingAssembly)).SelectMany(level => Struct(level.OriginalDefinition, cancellation));
        return Struct(type, cancellation).Where(found => found.Field is null || !inherited.Any(other => other.Rule == found.Rule && other.Field == found.Field));
    }

    public IEnumerable<Break> Schemas(AdditionalText file, CancellationToken cancellation) =>
        (project.Schemas(file, cancellation) ?? []).SelectMany(schema => shipped.Schemas.TryGetValue(schema.Name, out var old) ? new SchemaCheck(old, schema).Run() : []);

    public IEnumerable<Break> Dictionaries(CancellationToken cancellation) =>
        project.FixClasses(cancellation).SelectMany(now => shipped.Structs.TryGetValue(now.Name, out var old) ? new StructCheck(old, now).Run() : []);

    public IEnumerable<Break> Whole(CancellationToken cancellation) =>
        project.Types.SelectMany(type => Type(type, cancellation))
            .Concat(project.Files.SelectMany(file => Schemas(file, cancellation)))
            .Concat(Dictionaries(cancellation))
            .Concat(project.Whole(cancellation) is { } current ? Undeclared(current) : []);

    private IEnumerable<Break> Struct(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.IsStruct() && shipped.Structs.TryGetValue(StructCapture.NameOf(type), out var old) && project.Struct(type, cancellation) is { } now ? new StructCheck(old, now.Layout).Run() : [];

    /// <summary>Checks the entries that the project has no declaration for: what is gone, and the enums of other assemblies.</summary>
    private IEnumerable<Break> Undeclared(Layout current) =>
    [
        .. shipped.Structs.Values.Where(old => old.Fields.Count + old.Subtypes.Count > 0 && !current.Structs.ContainsKey(old.Name)).Select(old => Gone("struct", old.Name, old.Where)),
        .. shipped.Schemas.Values.Where(old => !current.Schemas.ContainsKey(old.Name)).Select(old => Gone("schema", old.Name, old.Where)),
        .. shipped.Enums.Values.SelectMany(old => current.Enums.TryGetValue(old.Name, out var now) && !now.Where.IsInSource ? EnumCheck.Run(old, now) : []),
    ];

    private static Break Gone(string kind, string name, Location where) => new(
        LockRules.TypeGone, where, $"The {kind} '{name}' has shipped, and is gone; if it has another name now, rename it in the lock too", "Stored messages and those of deployed writers would have no reader");
}
