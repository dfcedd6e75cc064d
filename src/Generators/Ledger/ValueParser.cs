using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Ledger;

/// <summary>Finds the codecs for the types in one member's declaration. A tuple has one for each part.</summary>
internal sealed class ValueParser(StructContext context, ISymbol member)
{
    /// <summary>Why a type so far is unsupported.</summary>
    public string? Refusal { get; private set; }

    public Value? Parse(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 1 } tuple)
        {
            var parts = tuple.TupleElements.Select(element => Parse(element.Type)).ToList();
            return parts.Contains(null) ? null : new Value(
                new TypeNames(context, member).Whole(type),
                $"Wire::LedgerValue.OfTuple([{string.Join(", ", parts.Select(part => part!.Descriptor))}], static parts => ({string.Join(", ", parts.Select((part, index) => $"({part!.Type})parts[{index}]"))}))");
        }

        var shapes = new ShapeParser(context, member, member.ContainingType.Attributes(ShapeParser.ConverterAttribute));
        var shape = shapes.ParseWhole(type);
        string? refusal = shapes.Refusal is null ? (type.IsPrivate() ? "it is private" : null) : $"'{type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}' is no type that a struct's field can have";
        Refusal ??= refusal;
        return refusal is null ? new Value(shape.Name, $"Wire::LedgerValue.Of{shape.Arguments}()") : null;
    }
}
