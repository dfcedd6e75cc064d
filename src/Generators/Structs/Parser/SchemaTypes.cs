using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Tickwire.CompilerServices;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Kafka;

namespace Tickwire.Generators.Structs;

internal enum SchemaKind
{
    KafkaMessage,

    /// <summary>A FIX message or component.</summary>
    FixClass,
    FixEntry,
    CharEnum,
    IntegerEnum,

    /// <summary>A class of constants, which is no type for a field.</summary>
    TextValues,
}

/// <summary>A type that is generated from a schema or a dictionary.</summary>
internal sealed record SchemaType(string FullName, SchemaKind Kind, Formats Formats = Formats.None, EquatableArray<(string Name, string Code)> Values = default)
{
    /// <summary>Recognizes a class that has been generated already: in another project, or before an analyzer runs.</summary>
    public static SchemaType? Of(INamedTypeSymbol type)
    {
        var formats = (type.GetTypeMembers("View").IsEmpty ? 0 : Formats.Tagged) | (type.GetTypeMembers("FixView").IsEmpty ? 0 : Formats.Fix);
        return type.BaseType?.MetadataPath() switch
        {
            "Tickwire.CompilerServices.KafkaMessage`1" => new(type.FullName(), SchemaKind.KafkaMessage),
            "Tickwire.CompilerServices.FixEntry`1" when type.GetMembers("Header").IsEmpty => new(type.FullName(), SchemaKind.FixEntry, formats),
            "Tickwire.CompilerServices.FixEntry`1" or "Tickwire.CompilerServices.FixMessage`1" or "Tickwire.CompilerServices.FixStruct`1" => new(type.FullName(), SchemaKind.FixClass, formats),
            _ => null,
        };
    }
}

/// <summary>The types that schemas in this project will give. Generators cannot see each other's output, so to the compiler these are still errors.</summary>
/// <param name="Types">The types.</param>
/// <param name="BeginString">The FIX version that all the project's dictionaries have, or null.</param>
internal sealed record SchemaTypes(EquatableArray<SchemaType> Types, string? BeginString)
{
    public static SchemaTypes None { get; } = new(default, null);

    public static IncrementalValueProvider<SchemaTypes> Of(IncrementalGeneratorInitializationContext context, IncrementalValueProvider<ImmutableArray<ParsedDictionary>> dictionaries) =>
        KafkaSchemas.Parse(context)
            .SelectMany(static (schema, _) => schema.Messages.Select(placed => placed.Message.Root.FullName))
            .Collect()
            .Combine(dictionaries)
            .Select(static (input, _) => Of(input.Left, input.Right));

    private static SchemaTypes Of(IEnumerable<string> kafkaMessages, IReadOnlyCollection<ParsedDictionary> dictionaries)
    {
        var classes = dictionaries.SelectMany(parsed => parsed.Classes).SelectMany(model => model.AndNested)
            .Select(model => new SchemaType(model.FullName, model.Kind is PartKind.OwnEntry or PartKind.SharedEntry ? SchemaKind.FixEntry : SchemaKind.FixClass, model.Formats));
        var enums = dictionaries.SelectMany(parsed => parsed.Enums).Select(model => new SchemaType(
            model.FullName,
            model.Kind switch { FixKind.Char => SchemaKind.CharEnum, FixKind.Integer => SchemaKind.IntegerEnum, _ => SchemaKind.TextValues },
            Values: model.Values.Select(value => (value.Name, value.Code)).ToEquatableArray()));
        return new SchemaTypes(
            kafkaMessages.Distinct().Select(name => new SchemaType(name, SchemaKind.KafkaMessage)).Concat(classes).Concat(enums).ToEquatableArray(),
            dictionaries.Select(parsed => parsed.Dictionary?.BeginString).Distinct().ToList() is [var only] ? only : null);
    }

    /// <summary>Finds the type that an unresolved name means, as the compiler will once the type exists.</summary>
    public SchemaType? Resolve(string name, SyntaxNode place, Compilation compilation) => Find(name, place, compilation) is { Kind: not SchemaKind.TextValues } type ? type : null;

    /// <summary>Gives the value of an expression such as <c>Side.Buy</c>, or null if it names none that a dictionary lists.</summary>
    public object? ResolveConstant(ExpressionSyntax expression, Compilation compilation)
    {
        if (expression is not MemberAccessExpressionSyntax access || Find(access.Expression.ToString(), expression, compilation) is not { } type)
        {
            return null;
        }

        string? code = type.Values.FirstOrDefault(value => value.Name == access.Name.Identifier.ValueText).Code;
        return code is null || type.Kind == SchemaKind.TextValues ? code : type.Kind == SchemaKind.CharEnum ? (int)code[0] : long.Parse(code, CultureInfo.InvariantCulture);
    }

    private static string Plain(string name) => name.Replace("global::", "").Replace("@", "");

    private static IEnumerable<UsingDirectiveSyntax> UsingsAt(SyntaxNode place, Compilation compilation) => place.Ancestors().SelectMany(node => node.ChildNodes().OfType<UsingDirectiveSyntax>())
        .Concat(compilation.SyntaxTrees.SelectMany(tree => ((CompilationUnitSyntax)tree.GetRoot()).Usings.Where(import => import.GlobalKeyword.RawKind != 0)));

    private SchemaType? Find(string name, SyntaxNode place, Compilation compilation)
    {
        // With several dictionaries in a project, their namespaces are often given short names.
        string[] parts = Plain(name).Split(['.'], 2);
        var usings = UsingsAt(place, compilation).ToList();
        string first = usings.Find(import => import.Alias?.Name.Identifier.ValueText == parts[0])?.Name?.ToString() ?? parts[0];
        string typed = string.Join(".", parts.Skip(1).Prepend(Plain(first)));

        string ending = typed.Substring(typed.LastIndexOf('.') + 1);
        var matches = Types.Where(type => type.FullName.EndsWith(ending, StringComparison.Ordinal) && ("." + Plain(type.FullName)).EndsWith("." + typed, StringComparison.Ordinal)).ToList();
        if (matches.Count <= 1)
        {
            return matches.FirstOrDefault();
        }

        string[] enclosing = [.. place.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse().SelectMany(space => space.Name.ToString().Split('.'))];
        string[] outward = [.. Enumerable.Range(0, enclosing.Length + 1).Reverse().Select(count => string.Concat(enclosing.Take(count).Select(part => part + ".")))];
        var imported = usings.Where(import => import.Alias is null).SelectMany(import => outward.Select(prefix => $"{prefix}{import.Name}."));
        return outward.Concat(imported).Select(prefix => matches.Find(type => Plain(type.FullName) == Plain(prefix) + typed)).FirstOrDefault(type => type is not null);
    }
}
