using Microsoft.CodeAnalysis;
using Tickwire.Generators;

namespace Tickwire.Analyzers.WireLock;

/// <summary>The errors of the wire lock. None can be suppressed, so that the lock's history shows every break that was accepted.</summary>
internal static class LockRules
{
    public const string Category = "Tickwire.WireLock";

    private const DiagnosticSeverity Error = DiagnosticSeverity.Error;
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;
    private const string Page = Rules.HelpPage;

    public static readonly DiagnosticDescriptor Unreadable = new(
        "TW3101", "The wire lock cannot be read", "The wire lock cannot be read: {0}", Category, Error, true, null, Page + "tw3101", Fixed);

    public static readonly DiagnosticDescriptor Moved = new(
        "TW3102", "A shipped field has another tag", "{0}. {1}.", Category, Error, true, null, Page + "tw3102", Fixed);

    public static readonly DiagnosticDescriptor Retyped = new(
        "TW3103", "A shipped field has another type", "{0}. {1}.", Category, Error, true, null, Page + "tw3103", Fixed);

    public static readonly DiagnosticDescriptor Removed = new(
        "TW3104", "A shipped field is gone", "{0}. {1}.", Category, Error, true, null, Page + "tw3104", Fixed);

    public static readonly DiagnosticDescriptor Reused = new(
        "TW3105", "A tag is used again", "{0}. {1}.", Category, Error, true, null, Page + "tw3105", Fixed);

    public static readonly DiagnosticDescriptor Renamed = new(
        "TW3106", "A shipped JSON name has changed", "{0}. {1}.", Category, Error, true, null, Page + "tw3106", Fixed);

    public static readonly DiagnosticDescriptor EnumChanged = new(
        "TW3107", "A shipped enum has changed", "{0}. {1}.", Category, Error, true, null, Page + "tw3107", Fixed);

    public static readonly DiagnosticDescriptor Required = new(
        "TW3108", "The required fields of a shipped struct have changed", "{0}. {1}.", Category, Error, true, null, Page + "tw3108", Fixed);

    public static readonly DiagnosticDescriptor TypeGone = new(
        "TW3109", "A shipped struct, subtype or schema is gone", "{0}. {1}.", Category, Error, true, null, Page + "tw3109", Fixed);

    public static readonly DiagnosticDescriptor SchemaChanged = new(
        "TW3110", "A shipped version of a schema has changed", "{0}. {1}.", Category, Error, true, null, Page + "tw3110", Fixed);
}
