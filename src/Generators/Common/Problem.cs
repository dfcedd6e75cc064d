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
