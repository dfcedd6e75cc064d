using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Gateway;

/// <summary>Reads one member of a <c>[Channels]</c> class.</summary>
internal static class ChannelParser
{
    public const string StateAttribute = ChannelsParser.Namespace + ".StateAttribute";

    private const string KeysAttribute = ChannelsParser.Namespace + ".KeysAttribute";

    public static string RouteName(string property) => JsonNamingPolicy.SnakeCaseLower.ConvertName(property);

    /// <summary>Gives the names in routes of the channels that a class declares.</summary>
    public static IEnumerable<string> NamesOf(INamedTypeSymbol type) =>
        type.IsChannels() ? type.GetMembers().OfType<IPropertySymbol>().Where(property => KindOf(property.Type) is not null && (property.IsPartialDefinition || !property.IsInSource())).Select(property => RouteName(property.Name)) : [];

    public static ChannelKind? KindOf(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Arity: > 0, TypeKind: TypeKind.Class } && type.ContainingNamespace.MetadataPath() == ChannelsParser.Namespace
        && type.Name.StartsWith("Gateway", StringComparison.Ordinal) && Enum.TryParse(type.Name.Substring("Gateway".Length), out ChannelKind kind) ? kind : null;

    /// <param name="context">The compilation.</param>
    /// <param name="member">A property or a field.</param>
    /// <param name="taken">The names in routes so far.</param>
    /// <returns>Null for a member that is no channel, or that cannot be implemented.</returns>
    public static Channel? Parse(StructContext context, ISymbol member, HashSet<string> taken)
    {
        var type = Member.TypeOf(member);
        var syntax = member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(context.Cancellation) as PropertyDeclarationSyntax;
        bool isUnimplemented = member is IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: null, IsStatic: false };
        if (KindOf(type) is not { } kind || !isUnimplemented || syntax is null)
        {
            Report(context, member, WhyNoChannel(member, type, syntax, isUnimplemented));
            return null;
        }

        var (arguments, names, name) = (((INamedTypeSymbol)type).TypeArguments, new TypeNames(context, member), RouteName(member.Name));
        string? fault =
            member is not IPropertySymbol { SetMethod: null } || syntax.Initializer is not null || type.NullableAnnotation == NullableAnnotation.Annotated ? $"is given its value by the gateway alone; {Proper(member, type)}"
            : name is "id" or "heartbeat" ? $"would be served as '{name}', which the gateway's own routes take; rename it"
            : !name.All(next => char.IsLetterOrDigit(next) || next == '_') ? "must have a name of letters, digits and underscores"
            : !taken.Add(name) ? $"would be served as '{name}', as another channel is; rename it"
            : WhyNoRecord(arguments[^1], names) ?? WhyNoKeys(member, kind == ChannelKind.Basket ? arguments[0] : null, names);
        Report(context, member, fault);
        foreach (var part in type.Parts().Prepend(member))
        {
            context.WillName(part);
        }

        return new Channel(member.Name, name, kind, $"<{string.Join(", ", arguments.Select(names.Whole))}>", FieldParser.Describe(syntax))
        {
            IsBroken = fault is not null || arguments.Any(argument => argument is IErrorTypeSymbol && names.Resolve(argument) is null),
            IsPublic = member.DeclaredAccessibility == Accessibility.Public,
            IsSendable = member.Attribute(ChannelsParser.Namespace + ".SendableAttribute") is not null,
            IsOmittedFromLookup = member.Attribute(ChannelsParser.Namespace + ".OmitFromLookupAttribute") is not null,
            Keys = member.Attributes(KeysAttribute).SelectMany(TextsOf).ToEquatableArray(),
            States = member.Attributes(StateAttribute).Select(state => new ChannelState(state.Argument("Name") as string, TextsOf(state).ToEquatableArray())).ToEquatableArray(),
        };
    }

    public static IEnumerable<string> TextsOf(AttributeData attribute) =>
        attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Array, IsNull: false } texts] ? texts.Values.Select(text => text.Kind == TypedConstantKind.Array ? "" : text.Value as string ?? "") : [];

    private static string Show(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    private static string Proper(ISymbol member, ITypeSymbol type) => $"declare it as 'public partial {Show(type).TrimEnd('?')} {member.Name} {{ get; }}'";

    private static void Report(StructContext context, ISymbol member, string? fault)
    {
        if (fault is not null)
        {
            context.Report(Rules.BadChannel, member.Locations[0], member.Name, fault);
        }
    }

    /// <summary>A private field or a computed property may hold a channel that is declared elsewhere.</summary>
    private static string? WhyNoChannel(ISymbol member, ITypeSymbol type, PropertyDeclarationSyntax? syntax, bool isUnimplemented) =>
        KindOf(type) is null ? (isUnimplemented && type is not IErrorTypeSymbol ? $"is a {Show(type)}, which cannot be served; make it a GatewayChannel<T>, a GatewayListChannel<T> or a GatewayBasket<TKey, T>" : null)
        : (member is IFieldSymbol ? member.DeclaredAccessibility != Accessibility.Private : syntax?.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true)
            && member is not IPropertySymbol { PartialImplementationPart: not null } ? $"would never be made; {Proper(member, type)}"
        : null;

    private static string? WhyNoRecord(ITypeSymbol record, TypeNames names)
    {
        var schemaType = record is IErrorTypeSymbol ? names.Resolve(record) : record is INamedTypeSymbol named ? SchemaType.Of(named) : null;
        bool isServable = record.IsStruct() || record is ITypeParameterSymbol || (schemaType is null ? record is IErrorTypeSymbol : schemaType.Kind is SchemaKind.FixClass or SchemaKind.FixEntry);
        return isServable && record.NullableAnnotation != NullableAnnotation.Annotated ? null
            : $"cannot serve '{Show(record)}': " + (
                record.NullableAnnotation == NullableAnnotation.Annotated ? "a record cannot be null"
                : record.SpecialType == SpecialType.None && record.AllInterfaces.Any(known => known.SpecialType == SpecialType.System_Collections_IEnumerable) ? "for lists use a GatewayListChannel<T>, and for keys a GatewayBasket<TKey, T>"
                : record.IsInSource() && record.TypeKind is TypeKind.Class or TypeKind.Struct ? "mark it [Struct]"
                : "make it a field of a [Struct]");
    }

    private static string? WhyNoKeys(ISymbol member, ITypeSymbol? key, TypeNames names) =>
        key is not (null or { SpecialType: SpecialType.System_String, NullableAnnotation: not NullableAnnotation.Annotated } or { TypeKind: TypeKind.Enum or TypeKind.TypeParameter })
            && !(key is IErrorTypeSymbol && names.Resolve(key) is null or { Kind: SchemaKind.CharEnum or SchemaKind.IntegerEnum }) ? $"cannot be keyed by '{Show(key)}': use an enum or string"
        : member.Attribute(KeysAttribute) is not { } keys ? null
        : key?.SpecialType != SpecialType.System_String ? "is no basket that is keyed by string, so it cannot have [Keys]"
        : TextsOf(keys).Contains("") ? "has an empty key"
        : null;
}
