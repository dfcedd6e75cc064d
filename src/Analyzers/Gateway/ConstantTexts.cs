using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Tickwire.Analyzers;

/// <summary>Finds the constant strings that an argument is, or lists.</summary>
internal static class ConstantTexts
{
    public static IEnumerable<(string Text, Location Place)> In(IOperation value) => value switch
    {
        { ConstantValue.Value: string text } => [(text, value.Syntax.GetLocation())],
        IConversionOperation or IArrayCreationOperation or IArrayInitializerOperation or ICollectionExpressionOperation => value.ChildOperations.SelectMany(In),
        _ => [],
    };
}
