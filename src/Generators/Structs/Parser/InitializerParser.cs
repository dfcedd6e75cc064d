using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>Tells which initializers are defaults: constants and empty collections.</summary>
internal static class InitializerParser
{
    public static (Fallback Fallback, string Constant, bool HasInitializer) Parse(StructContext context, Member member, TypeShape shape)
    {
        var expression = member.Initializer;
        while (expression is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.SuppressNullableWarningExpression })
        {
            expression = (ExpressionSyntax)expression.ChildNodes().First();
        }

        if (expression is null || shape.Value.Kind == ShapeKind.Unsupported)
        {
            return (Fallback.None, "", false);
        }

        if (expression.IsKind(SyntaxKind.NullLiteralExpression) || expression.IsKind(SyntaxKind.DefaultLiteralExpression) || expression is DefaultExpressionSyntax)
        {
            if (shape is { Kind: ShapeKind.Nullable, IsValueType: true } && expression is DefaultExpressionSyntax { Type: not (NullableTypeSyntax or GenericNameSyntax) })
            {
                return (shape.Value.Kind == ShapeKind.Scalar ? Fallback.Constant : Fallback.None, $"default({shape.Value.Name})", true);
            }

            // "= null!" only silences a warning, and sets nothing.
            return shape.Kind == ShapeKind.Nullable ? (Fallback.Constant, "null", true)
                : shape.IsValueType ? (Fallback.Constant, "default", true)
                : (Fallback.None, "", false);
        }

        if (shape.Value.Kind is ShapeKind.Collection or ShapeKind.Bytes)
        {
            return (IsEmptyCollection(context, expression) ? Fallback.EmptyCollection : Fallback.None, "", true);
        }

        return ConstantOf(context, expression, shape.Value) is { } constant ? (Fallback.Constant, constant, true) : (Fallback.None, "", true);
    }

    /// <summary>Writes a constant as C# that converts to the field's type.</summary>
    public static string? Literal(object? value, string type) => value switch
    {
        null => "null",
        string text => CSharp.Literal(text),
        bool flag => Condition.Of(flag),
        char letter => $"({type}){SymbolDisplay.FormatLiteral(letter, quote: true)}",
        decimal number => number.ToString(CultureInfo.InvariantCulture) + "M",
        double or float => $"({type})({CSharp.Literal(Convert.ToDouble(value, CultureInfo.InvariantCulture))})",
        int number when type == "int" => CSharp.Number(number),
        IFormattable number => $"({type})({number.ToString(null, CultureInfo.InvariantCulture)})",
        _ => null,
    };

    private static string? ConstantOf(StructContext context, ExpressionSyntax expression, TypeShape shape)
    {
        if (shape.Kind is not (ShapeKind.Scalar or ShapeKind.Text))
        {
            return null;
        }

        // Binding is the slow part of parsing, and most initializers are plain literals.
        if (expression is LiteralExpressionSyntax literal)
        {
            return Literal(literal.Token.Value, shape.Name);
        }

        var model = context.ModelFor(expression);
        if (model.GetConstantValue(expression, context.Cancellation) is { HasValue: true } constant)
        {
            return Literal(constant.Value, shape.Name);
        }

        var symbol = model.GetSymbolInfo(expression, context.Cancellation).Symbol;
        return symbol is IFieldSymbol { Name: "Empty", ContainingType.SpecialType: SpecialType.System_String } ? "\"\""
            : symbol is null && context.SchemaTypes.ResolveConstant(expression, context.Compilation) is { } listed ? Literal(listed, shape.Name)
            : null;
    }

    private static bool IsEmptyCollection(StructContext context, ExpressionSyntax expression) => expression switch
    {
        CollectionExpressionSyntax collection => collection.Elements.Count == 0,
        InitializerExpressionSyntax items => items.Expressions.Count == 0,
        BaseObjectCreationExpressionSyntax creation => creation.Initializer is not { Expressions.Count: > 0 } && TakesNoItems(context, creation),
        ArrayCreationExpressionSyntax { Initializer: { } items } => items.Expressions.Count == 0,
        ArrayCreationExpressionSyntax array => array.Type.RankSpecifiers[0].Sizes is [LiteralExpressionSyntax { Token.Value: 0 }],
        _ => context.ModelFor(expression).GetSymbolInfo(expression, context.Cancellation).Symbol is { Name: "Empty", IsStatic: true } empty
            && empty.MetadataPath().StartsWith("System.", StringComparison.Ordinal),
    };

    private static bool TakesNoItems(StructContext context, BaseObjectCreationExpressionSyntax creation) =>
        creation.ArgumentList is not { Arguments.Count: > 0 }
        || (context.ModelFor(creation).GetSymbolInfo(creation, context.Cancellation).Symbol is IMethodSymbol constructor
            && constructor.Parameters.All(parameter => parameter.Name is "capacity" or "comparer"));
}
