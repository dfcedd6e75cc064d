using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>Writes the values that a dictionary lists. A field keeps a value that is not listed, as a cast or as plain text.</summary>
internal static class EnumEmitter
{
    public static SourceText Emit(string namespaceName, IEnumerable<FixEnumModel> enums)
    {
        var code = new SourceWriter(namespaceName);
        foreach (var model in enums)
        {
            bool isText = model.Kind == FixKind.Text;
            code.Summary($"The values that the dictionary lists for tag {model.Tag}.");
            using (code.Block(isText ? $"public static class {model.Name}" : $"public enum {model.Name} : {FixTypes.Underlying(model.Kind)}"))
            {
                foreach (var (name, value, description) in model.Values)
                {
                    code.Summary(CSharp.Xml($"{value}: {description}".TrimEnd(':', ' '))).Line(isText
                        ? $"public const string {name} = {CSharp.Literal(value)};"
                        : $"{name} = {(model.Kind == FixKind.Char ? SymbolDisplay.FormatLiteral(value[0], quote: true) : value)},");
                }
            }
        }

        return code.ToSourceText();
    }
}
