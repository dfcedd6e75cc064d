using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Kafka;

/// <summary>The file being parsed, and the problems found in it so far.</summary>
internal sealed class SchemaContext(string path, SourceText text)
{
    public SourceText Text => text;

    public List<Problem> Problems { get; } = [];

    public Place PlaceOf(TextSpan span) => new(path, span, text.Lines.GetLinePositionSpan(span));

    public void Report(DiagnosticDescriptor rule, TextSpan span, params string[] arguments) =>
        Problems.Add(new Problem(rule, PlaceOf(span), [.. arguments.Select(OneShortLine)]));

    // A message quotes the user's text, and a line break in it would read as another message in a build log.
    private static string OneShortLine(string argument) =>
        new string([.. argument.Take(400).Select(next => char.IsControl(next) ? ' ' : next)]) + (argument.Length > 400 ? "..." : "");
}
