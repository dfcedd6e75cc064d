using Microsoft.CodeAnalysis;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>What one type gave. A type with problems still has a model where it can, so that its users get no further errors.</summary>
internal sealed record ParsedStruct(StructModel? Model, EquatableArray<Problem> Problems) : IParsedType;

/// <summary>Reads a <c>[Struct]</c> type.</summary>
internal static class StructParser
{
    public static ParsedStruct Parse(INamedTypeSymbol type, SemanticModel semantics, CancellationToken cancellation) => Parse(type, new StructContext(semantics, SchemaTypes.None, cancellation));

    public static ParsedStruct Parse(INamedTypeSymbol type, StructContext context)
    {
        var model = CanBeExtended(context, type) ? Parse(context, type) : null;
        return new ParsedStruct(model, context.Problems.ToEquatableArray());
    }

    private static StructModel Parse(StructContext context, INamedTypeSymbol type)
    {
        var inheritance = Inheritance.Parse(context, type);
        var parsed = FieldParser.Parse(context, type, Member.FindAll(type, context.Cancellation), inheritance.Tags);
        RefuseSharedJsonNames(context, type, inheritance.Fields, parsed);
        var construction = ConstructionParser.Parse(context, type, [.. inheritance.Fields, .. parsed]);

        // A constructor's argument is needed before any instance can say what it would have been.
        var own = parsed.Select(field => field.Fallback == Fallback.Constructed && (construction.IsMissing && !type.IsAbstract || construction.Parameters.Any(parameter => parameter.Field == field.Name))
            ? field with { Fallback = Fallback.None }
            : field);
        var (names, fields) = StructNames.Assign(type, own, inheritance.Fields);
        var (subtypes, subtypeName) = SubtypeParser.Parse(context, type);
        foreach (var level in type.AndContainers().Concat(inheritance.Levels))
        {
            context.WillName(level);
        }

        return new StructModel
        {
            Home = PartialType.Of(type),
            Name = type.Name,
            FullName = type.FullName(),
            UnboundName = type.IsGenericType ? type.ConstructUnboundGenericType().FullName() : type.FullName(),
            Traits = TraitsOf(type, [.. inheritance.Fields, .. fields], construction),
            Fields = fields,
            InheritedFields = inheritance.Fields.Where(field => !fields.Any(own => own.Name == field.Name)).ToEquatableArray(),
            BaseType = inheritance.Levels.LastOrDefault()?.FullName(),
            RootType = (inheritance.Levels.FirstOrDefault() ?? type).FullName(),
            Construction = construction,
            Names = names,
            Subtypes = subtypes,
            SubtypeName = subtypeName,
            Fix = RecordParser.Parse(context, type, inheritance.Fields, fields),
            DisabledWarnings = context.DisabledWarnings.ToEquatableArray(),
        };
    }

    private static void RefuseSharedJsonNames(StructContext context, INamedTypeSymbol type, List<StructField> inherited, List<StructField> own)
    {
        foreach (var group in inherited.Concat(own).Where(field => field.JsonName is not null).GroupBy(field => field.JsonName))
        {
            foreach (var field in group.Where(field => own.Contains(field) && (group.Key == "$type" || field.Name != group.First().Name)))
            {
                string owner = group.Key == "$type" ? "the name of a subtype" : $"'{group.First().Name}'";
                context.Report(Rules.UnsupportedDeclaration, type.GetMembers(field.Name)[0].Locations[0], field.Name, $"has the JSON name '{group.Key}', as {owner} has; give it another with [JsonPropertyName]");
            }
        }
    }

    private static bool CanBeExtended(StructContext context, INamedTypeSymbol type)
    {
        PartialType.ReportWhole(context, type);
        string? refusal =
            type.IsStatic ? "is static, so it has no instances to read or write"
            : type.IsRefLikeType ? "is a ref struct, which cannot be stored; use the generated View to read in place"
            : type.AndContainers().Any(level => level.IsFileLocal) ? "is local to its file, so generated code cannot add to it"
            : null;
        if (refusal is not null)
        {
            context.Report(Rules.UnsupportedDeclaration, type.Locations[0], type.Name, refusal);
        }

        return context.Problems.Count == 0 && type.Name.Length > 0 && type.TypeKind is TypeKind.Class or TypeKind.Struct;
    }

    private static TypeTraits TraitsOf(INamedTypeSymbol type, List<StructField> fields, Construction construction)
    {
        bool constructs = type.InstanceConstructors.Any(constructor => !constructor.IsImplicitlyDeclared);
        return When(type.IsValueType, TypeTraits.ValueType)
            | When(type.IsReadOnly, TypeTraits.ReadOnly)
            | When(type.IsRecord, TypeTraits.Record)
            | When(type.IsSealed, TypeTraits.Sealed)
            | When(type.IsAbstract, TypeTraits.Abstract)
            | When(!type.IsValueType && !construction.NeedsValues && fields.All(field => field.IsSettable), TypeTraits.Mutable)
            | When(constructs || fields.Any(field => field is { HasInitializer: true, HasDefault: false, Type.IsOverwritable: true }), TypeTraits.MayStartShared)
            | When(Declares(type, "Equals", method => method.Parameters is [var other] && other.Type.SameAs(type)), TypeTraits.OwnEquals)
            | When(Overrides(type, "Equals", method => method.Parameters is [{ Type.SpecialType: SpecialType.System_Object }]), TypeTraits.OwnObjectEquals)
            | When(Overrides(type, "GetHashCode", method => method.Parameters.IsEmpty), TypeTraits.OwnHashCode)
            | When(Overrides(type, "ToString", method => method.Parameters.IsEmpty), TypeTraits.OwnToString)
            | When(Declares(type, WellKnownMemberNames.EqualityOperatorName, _ => true), TypeTraits.OwnOperators)
            | When(type.Attribute("System.Runtime.InteropServices.StructLayoutAttribute") is not null, TypeTraits.OwnLayout)
            | When(type.Attribute("System.Text.Json.Serialization.JsonConverterAttribute") is not null, TypeTraits.OwnJsonConverter)
            | When(type.Attribute("MessagePack.MessagePackFormatterAttribute") is not null, TypeTraits.OwnFormatter)
            | When(type.IsGenericType, TypeTraits.Generic)
            | When(type.IsPrivate(), TypeTraits.Private);

        static TypeTraits When(bool condition, TypeTraits trait) => condition ? trait : TypeTraits.None;
    }

    /// <summary>Whether the type has its own override of a method, or a base type has sealed it.</summary>
    private static bool Overrides(INamedTypeSymbol type, string name, Func<IMethodSymbol, bool> matches) =>
        Declares(type, name, matches) || type.Ancestors().Any(level => level.GetMembers(name).OfType<IMethodSymbol>().Any(method => method.IsSealed && !method.IsImplicitlyDeclared && matches(method)));

    private static bool Declares(INamedTypeSymbol type, string name, Func<IMethodSymbol, bool> matches) =>
        type.GetMembers(name).Any(member => member is not IMethodSymbol method || (!method.IsImplicitlyDeclared && matches(method)));
}
