using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Tickwire.Generators;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers.WireLock;

/// <summary>The present layout of a struct, and the enums that its fields put on the wire.</summary>
internal sealed record StructCapture(StructLayout Layout, List<INamedTypeSymbol> Enums)
{
    /// <returns>Null if the generator has reported an error that leaves the layout in doubt.</returns>
    public static StructCapture? Of(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        var (model, problems) = StructParser.Parse(type, compilation.GetSemanticModel(type.DeclaringSyntaxReferences[0].SyntaxTree), cancellation);
        if (model is null || problems.Any(problem => problem.Rule == Rules.DuplicateTag || problem.Rule == Rules.TagOutOfRange || problem.Rule == Rules.UnsupportedType))
        {
            return null;
        }

        var layout = new StructLayout(NameOf(type), type.Locations[0]);
        var enums = new List<INamedTypeSymbol>();
        foreach (var field in model.AllFields)
        {
            var member = type.Ancestors().Prepend(type).SelectMany(level => level.GetMembers(field.Name)).First(symbol => symbol is IPropertySymbol or IFieldSymbol);
            layout.Fields.Add(new FieldLayout(field.Tag, field.Name, WireType(field.Type), field.JsonName, field.IsRequired, member.IsDeclaredIn(compilation) ? member.Locations[0] : layout.Where));
            enums.AddRange(EnumsOf(field.Type, member));
        }

        layout.Subtypes.AddRange(model.Subtypes.Select(subtype => new SubtypeLayout(subtype.Name, Plain(subtype.FullName), layout.Where)));
        return new StructCapture(layout, enums);
    }

    public static EnumLayout OfEnum(INamedTypeSymbol type) => new(NameOf(type), type.EnumUnderlyingType!.FullName(), type.Locations[0])
    {
        Values =
        [
            .. type.GetMembers().OfType<IFieldSymbol>().Where(value => value.HasConstantValue)
                .Select(value => new EnumValue(value.Name, Convert.ToDecimal(value.ConstantValue, CultureInfo.InvariantCulture), value.Locations[0])),
        ],
    };

    public static string NameOf(INamedTypeSymbol type) => Plain(type.OriginalDefinition.FullName());

    public static string Plain(string name) => name.Replace("global::", "").Replace("@", "").Replace(" ", "");

    /// <summary>Names a type so that two which can be swapped, such as an array and a list, have one name.</summary>
    private static string WireType(TypeShape shape) => shape.Kind switch
    {
        ShapeKind.Nullable => WireType(shape.Parts[0]).TrimEnd('?') + "?",
        ShapeKind.Converted => WireType(shape.Parts[0]),
        ShapeKind.Untyped or ShapeKind.TypeParameter => Plain(shape.Name).TrimEnd('?'),
        ShapeKind.Bytes => "bytes",
        ShapeKind.Collection => $"{(shape.Parts[0].Kind == ShapeKind.Entry ? "map" : "list")}<{WireType(shape.Parts[0])}>",
        ShapeKind.Entry => string.Join(",", shape.Parts.Select(WireType)),
        _ => Plain(shape.Name),
    };

    /// <summary>Finds the enums that reach the wire. A shape has only names, so the symbols come from the member's type and from its converters.</summary>
    private static IEnumerable<INamedTypeSymbol> EnumsOf(TypeShape shape, ISymbol member)
    {
        var parameters = member.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters);
        var conversions = parameters.Append(member).Append(member.ContainingType)
            .SelectMany(owner => owner.Attributes("Tickwire.FieldConverterAttribute"))
            .SelectMany(attribute => (attribute.Argument(0) as ITypeSymbol)?.AllInterfaces ?? []);
        string wire = WireType(shape);
        return conversions.Prepend(Member.TypeOf(member)).SelectMany(Symbols.Parts).OfType<INamedTypeSymbol>()
            .Where(part => part.TypeKind == TypeKind.Enum && Regex.IsMatch(wire, $@"(?<![\w.]){Regex.Escape(Plain(part.FullName()))}(?![\w.])"));
    }
}
