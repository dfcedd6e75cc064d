using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Tickwire.Analyzers.WireLock;

/// <summary>What it takes to let a change into the lock. Each level includes those before it.</summary>
internal enum Consent
{
    /// <summary>An ordinary build, which accepts nothing.</summary>
    None,
    Update,
    AcceptBreaks,

    /// <summary>No command gives this.</summary>
    Never,
}

/// <summary>A difference from the lock that would harm someone.</summary>
/// <param name="Rule">Its kind.</param>
/// <param name="Where">The offending line.</param>
/// <param name="Change">What has changed.</param>
/// <param name="Harm">Who would break, and how.</param>
/// <param name="Needs">What it takes to accept it.</param>
internal sealed record Break(DiagnosticDescriptor Rule, Location Where, string Change, string Harm, Consent Needs = Consent.AcceptBreaks)
{
    /// <summary>The struct's field that it concerns, by which a derived type's copy of it is known.</summary>
    public string? Field { get; init; }

    /// <summary>Reads what the UpdateWireLock target has passed on.</summary>
    public static Consent ConsentOf(AnalyzerOptions options) =>
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property._TickwireWireLockConsent", out string? consent)
            ? consent switch { nameof(Consent.Update) => Consent.Update, nameof(Consent.AcceptBreaks) => Consent.AcceptBreaks, _ => Consent.None }
            : Consent.None;

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Rule, Where, Change, Harm + Needs switch
    {
        Consent.Update => ". To retire its tag, run 'dotnet build -t:UpdateWireLock'",
        Consent.AcceptBreaks => ". To break them on purpose, run 'dotnet build -t:UpdateWireLock -p:AcceptWireBreaks=true'",
        _ => ". Give it a tag that was never used",
    });
}
