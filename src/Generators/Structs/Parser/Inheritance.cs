using System.Globalization;
using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>What a struct takes from its base types, which may be in other assemblies.</summary>
internal sealed class Inheritance
{
    private const string DeclaredFields = "Tickwire.CompilerServices.DeclaredFieldsAttribute";
    private const string Untracked = "-";

    private Inheritance(List<INamedTypeSymbol> levels) => Levels = levels;

    /// <summary>The base types that are structs, from the root down.</summary>
    public List<INamedTypeSymbol> Levels { get; }

    /// <summary>The inherited fields that the type can see.</summary>
    public List<StructField> Fields { get; } = [];

    /// <summary>Every inherited field, seen or not.</summary>
    public List<(string Name, int Tag)> Tags { get; } = [];

    public static Inheritance Parse(StructContext context, INamedTypeSymbol type)
    {
        var inheritance = Read(context, type.Ancestors());
        if (type.Ancestors().FirstOrDefault(ancestor => !ancestor.IsStruct() && ancestor.GetMembers().Any(Member.IsField)) is { } plain)
        {
            context.Report(Rules.UnsupportedDeclaration, type.Locations[0], type.Name, $"derives from '{plain.Name}', whose properties would be lost; mark that type with [Struct] too");
        }

        return inheritance;
    }

    /// <summary>Gives all the fields of a struct of any assembly that this project can see, and reports nothing.</summary>
    public static List<StructField> AllFields(StructContext context, INamedTypeSymbol type) => Read(context, type.Ancestors().Prepend(type)).Fields;

    /// <summary>Describes a field for other assemblies, which cannot see its syntax.</summary>
    public static string Describe(StructField field) =>
        $"{field.Name} {field.Tag} {(field.IsTracked ? field.HasName : Untracked)} {field.Fallback} {field.Constant}".TrimEnd();

    private static Inheritance Read(StructContext context, IEnumerable<INamedTypeSymbol> nearestFirst)
    {
        var inheritance = new Inheritance([.. nearestFirst.Where(Symbols.IsStruct).Reverse()]);
        foreach (var level in inheritance.Levels)
        {
            bool isOurs = level.IsDeclaredIn(context.Compilation);
            var fields = isOurs
                ? StructNames.Assign(level, FieldParser.Parse(context.Quiet(), level, Member.FindAll(level, context.Cancellation), inheritance.Tags), inheritance.Fields).Fields
                : ReadCompiled(context, level, inheritance.Tags).ToEquatableArray();
            inheritance.Tags.AddRange(isOurs ? fields.Select(field => (field.Name, field.Tag)) : []);
            inheritance.Fields.AddRange(fields.Where(field => field.IsSupported));
        }

        return inheritance;
    }

    private static IEnumerable<StructField> ReadCompiled(StructContext context, INamedTypeSymbol level, List<(string Name, int Tag)> tags)
    {
        foreach (var description in level.Attribute(DeclaredFields)?.ConstructorArguments.FirstOrDefault().Values ?? [])
        {
            string[] parts = ((string)description.Value!).Split([' '], 5);
            int tag = int.Parse(parts[1], CultureInfo.InvariantCulture);
            tags.Add((parts[0], tag));
            if (level.GetMembers(parts[0]).FirstOrDefault(member => member.Kind is SymbolKind.Property or SymbolKind.Field) is { DeclaredAccessibility: Accessibility.Public } symbol)
            {
                var shape = new ShapeParser(context, symbol, new[] { symbol, level }.SelectMany(owner => owner.Attributes(ShapeParser.ConverterAttribute))).ParseField();
                var fallback = (Fallback)Enum.Parse(typeof(Fallback), parts[3]);
                yield return new StructField
                {
                    Name = parts[0],
                    Tag = tag,
                    JsonName = FieldParser.JsonNameOf(symbol),
                    Type = shape,
                    Fix = RecordFieldParser.Parse(context.Quiet(), symbol, shape, Location.None),
                    Accessibility = "public",
                    Partial = parts[2] == Untracked ? null : new PartialProperty("", null, null),
                    HasName = parts[2] == Untracked ? "" : parts[2],
                    Fallback = fallback,
                    Constant = parts.Length > 4 ? parts[4] : "",
                    IsRequired = symbol.IsRequiredMember(),
                    IsSettable = FieldParser.IsSettable(symbol, shape, fallback),
                };
            }
        }
    }
}
