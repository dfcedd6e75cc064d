using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators;

/// <summary>A place in a file, as a value that can be cached.</summary>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place StartOf(string path) => new(path, default, default);

    public static Place Of(Location location) => new(location.SourceTree?.FilePath ?? "", location.SourceSpan, location.GetLineSpan().Span);

    public Location ToLocation() => Location.Create(Path, Span, Lines);
}

/// <summary>A diagnostic, as a value that can be cached.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, Place Place, EquatableArray<string> Arguments)
{
    public Problem(DiagnosticDescriptor rule, Place place, params string[] arguments)
        : this(rule, place, new EquatableArray<string>(arguments))
    {
    }

    public Diagnostic ToDiagnostic() => ToDiagnostic(Place.ToLocation());

    public Diagnostic ToDiagnostic(Location location) => Diagnostic.Create(Rule, location, [.. Arguments]);
}

internal static class Problems
{
    /// <summary>Reports problems of C# code. A diagnostic needs its syntax tree to be offered a code fix, and only these depend on the compilation for it.</summary>
    public static void ReportInSource(this IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<Problem> problems) =>
        context.RegisterSourceOutput(problems.Combine(context.CompilationProvider), static (output, input) =>
        {
            var (problem, compilation) = input;
            var trees = compilation.SyntaxTrees.Where(tree => tree.FilePath == problem.Place.Path).Take(2).ToList();
            output.ReportDiagnostic(trees.Count == 1 ? problem.ToDiagnostic(trees[0].GetLocation(problem.Place.Span)) : problem.ToDiagnostic());
        });
}
