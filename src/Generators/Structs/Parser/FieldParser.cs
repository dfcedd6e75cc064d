using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>Reads the fields that one type declares.</summary>
internal static class FieldParser
{
    private const string JsonIgnore = "System.Text.Json.Serialization.JsonIgnoreAttribute";

    /// <param name="context">The context.</param>
    /// <param name="type">The type.</param>
    /// <param name="members">Its members that are fields.</param>
    /// <param name="inherited">The name and tag of each inherited field.</param>
    public static List<StructField> Parse(StructContext context, INamedTypeSymbol type, List<Member> members, IReadOnlyList<(string Name, int Tag)> inherited)
    {
        int[] tags = TagParser.Assign(context, type, members, inherited);
        bool hasConstructor = type.InstanceConstructors.Any(constructor => constructor.DeclaringSyntaxReferences.Any(syntax => syntax.GetSyntax(context.Cancellation) is ConstructorDeclarationSyntax and not { Body.Statements.Count: 0, Initializer: null }));
        var fields = new List<StructField>();
        foreach (var member in members)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var field = Parse(context, member, tags[fields.Count]) with { Index = fields.Count };
            if (inherited.Any(other => other.Name == field.Name))
            {
                context.Report(Rules.UnsupportedDeclaration, member.Location, field.Name, "has the name of a field of a base type; rename one of them");
            }

            // An ordinary property that is absent keeps whatever construction gives it.
            bool isConstructed = !field.IsTracked && !field.HasDefault && (field.HasInitializer || field.RunsUserCode || hasConstructor);
            fields.Add(isConstructed ? field with { Fallback = Fallback.Constructed } : field);
        }

        return fields;
    }

    public static string? JsonNameOf(ISymbol member) =>
        member.Attribute(JsonIgnore) is { } ignore && ignore.Argument("Condition") is null or (int)JsonIgnoreCondition.Always
            ? null
            : member.Attribute("System.Text.Json.Serialization.JsonPropertyNameAttribute")?.Argument(0) as string ?? JsonNamingPolicy.CamelCase.ConvertName(member.Name);

    /// <summary>Tells whether a field can change after construction, as a list without a setter can.</summary>
    public static bool IsSettable(ISymbol member, TypeShape shape, Fallback fallback) =>
        member.IsAssignable() || (member is IPropertySymbol { SetMethod: null } && shape.IsOverwritable && fallback == Fallback.EmptyCollection);

    private static StructField Parse(StructContext context, Member member, int tag)
    {
        var shapes = new ShapeParser(context, member.Symbol, member.Owners.Append(member.Symbol.ContainingType).SelectMany(owner => owner.Attributes(ShapeParser.ConverterAttribute)));
        var shape = shapes.ParseField();
        if (shapes.Refusal is { } advice)
        {
            context.Report(Rules.UnsupportedType, member.TypeLocation, member.Symbol.Name, member.Type.ToDisplayString(), advice);
        }

        context.WillName(member.Symbol);
        var (fallback, constant, hasInitializer) = InitializerParser.Parse(context, member, shape);
        return new StructField
        {
            Name = member.Symbol.Name,
            Type = shape,
            Tag = tag,
            JsonName = JsonNameOf(member.Symbol),
            Fix = RecordFieldParser.Parse(context, member.Symbol, shape, member.TypeLocation),
            OmitsJsonNull = member.Attribute(JsonIgnore)?.Argument("Condition") is (int)JsonIgnoreCondition.WhenWritingNull or (int)JsonIgnoreCondition.WhenWritingDefault && !hasInitializer,
            IsSensitive = member.Attribute("Tickwire.SensitiveAttribute") is not null,
            Attributes = member.Owners.SelectMany(owner => owner.GetAttributes()).Select(attribute => AttributeText.Recreate(context, attribute)).OfType<string>().ToEquatableArray(),
            HasPrivateType = member.Symbol.DeclaredAccessibility != Accessibility.Public && member.Type.IsPrivate(),
            Accessibility = member.Symbol.DeclaredAccessibility == Accessibility.Public ? "public" : "internal",
            Partial = member is { IsUnimplemented: true, Syntax: PropertyDeclarationSyntax syntax } ? Describe(syntax) : null,
            Storage = StorageOf(member),
            HiddenName = member.Symbol is IFieldSymbol ? member.Symbol.Name : member.Backing?.Name ?? $"<{member.Symbol.Name}>k__BackingField",
            Fallback = fallback,
            Constant = constant,
            HasInitializer = hasInitializer,
            IsRequired = member.Symbol.IsRequiredMember(),
            IsSettable = IsSettable(member.Symbol, shape, fallback),
        };
    }

    private static Storage StorageOf(Member member)
    {
        // An initializer assigns the compiler's own backing field, so the property must be built on that one.
        if (member.IsUnimplemented)
        {
            return member.Initializer is null ? Storage.Generated : Storage.Hidden;
        }

        bool cannotBeNamed = member.Symbol.IsObsoleteAsError();
        if (member.Symbol is not IPropertySymbol property)
        {
            return ((IFieldSymbol)member.Symbol).IsReadOnly || cannotBeNamed ? Storage.Hidden : Storage.Member;
        }

        bool isAutomatic = member.Backing is not null && (member.Syntax is not PropertyDeclarationSyntax { AccessorList: { } list }
            || list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }));
        return property.SetMethod switch
        {
            null => Storage.Hidden,
            { IsInitOnly: true } => isAutomatic ? Storage.Hidden : Storage.CustomInit,
            _ => !isAutomatic ? Storage.Custom : cannotBeNamed ? Storage.Hidden : Storage.Member,
        };
    }

    public static PartialProperty Describe(PropertyDeclarationSyntax property)
    {
        return new PartialProperty(Join(property.Modifiers), Accessor(isGetter: true), Accessor(isGetter: false));

        static string Join(IEnumerable<SyntaxToken> tokens) => string.Join(" ", tokens.Select(token => token.Text));

        string? Accessor(bool isGetter) => property.AccessorList?.Accessors
            .Where(accessor => !accessor.IsKind(SyntaxKind.UnknownAccessorDeclaration) && accessor.IsKind(SyntaxKind.GetAccessorDeclaration) == isGetter)
            .Select(accessor => Join([.. accessor.Modifiers, accessor.Keyword]))
            .FirstOrDefault();
    }
}
