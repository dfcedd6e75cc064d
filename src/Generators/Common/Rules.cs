using Microsoft.CodeAnalysis;

namespace Tickwire.Generators;

/// <summary>The diagnostics of the generators. Each is an error, since something was not generated.</summary>
internal static class Rules
{
    public const string HelpPage = "https://github.com/tickwire/tickwire/blob/main/docs/diagnostics.md#";
    public const string Structs = "Tickwire.Structs";
    public const string Graph = "Tickwire.Graph";
    public const string Gateway = "Tickwire.Gateway";
    public const string Ledger = "Tickwire.Ledger";

    private const string Schemas = "Tickwire.Schemas";
    private const DiagnosticSeverity Error = DiagnosticSeverity.Error;
    private const string Fixed = WellKnownDiagnosticTags.NotConfigurable;

    public static readonly DiagnosticDescriptor UnreadableSchema = new(
        "TW1001", "A schema file cannot be read", "The schema file '{0}' {1}", Schemas, Error, true, null, HelpPage + "tw1001", Fixed);

    public static readonly DiagnosticDescriptor BadJson = new(
        "TW1002", "A schema is not valid JSON", "The schema is not valid JSON: {0}", Schemas, Error, true, null, HelpPage + "tw1002", Fixed);

    public static readonly DiagnosticDescriptor UnknownKey = new(
        "TW1003", "A schema has an unknown key", "'{0}' is not a key of {1}: {2}", Schemas, Error, true, null, HelpPage + "tw1003", Fixed);

    public static readonly DiagnosticDescriptor MissingKey = new(
        "TW1004", "A schema lacks a required key", "The key '{0}' is missing from {1}", Schemas, Error, true, null, HelpPage + "tw1004", Fixed);

    public static readonly DiagnosticDescriptor BadValue = new(
        "TW1005", "A key has a value that it cannot have", "The value of '{0}' is wrong: {1}", Schemas, Error, true, null, HelpPage + "tw1005", Fixed);

    public static readonly DiagnosticDescriptor UnknownType = new(
        "TW1006", "A field has an unknown type", "Unknown type '{0}': {1}", Schemas, Error, true, null, HelpPage + "tw1006", Fixed);

    public static readonly DiagnosticDescriptor DuplicateName = new(
        "TW1007", "A name or an API key is used twice", "Duplicate {0}: {1}", Schemas, Error, true, null, HelpPage + "tw1007", Fixed);

    public static readonly DiagnosticDescriptor DuplicateSchemaTag = new(
        "TW1008", "Two fields of a schema have one tag", "Duplicate tag {0}: '{1}' and '{2}' both have it", Schemas, Error, true, null, HelpPage + "tw1008", Fixed);

    public static readonly DiagnosticDescriptor RangeTooHigh = new(
        "TW1009", "A range starts above the highest valid version", "'{0}' of '{1}' starts at version {2}, but the highest valid version is {3}", Schemas, Error, true, null, HelpPage + "tw1009", Fixed);

    public static readonly DiagnosticDescriptor BadTagging = new(
        "TW1010", "A field cannot be tagged like this", "The tagged field '{0}' {1}", Schemas, Error, true, null, HelpPage + "tw1010", Fixed);

    public static readonly DiagnosticDescriptor BadDefault = new(
        "TW1011", "A default does not fit its field", "Bad default for '{0}': {1}", Schemas, Error, true, null, HelpPage + "tw1011", Fixed);

    public static readonly DiagnosticDescriptor BadItem = new(
        "TW1012", "A schema item has a wrong setting", "The {0} of '{1}' is wrong: {2}", Schemas, Error, true, null, HelpPage + "tw1012", Fixed);

    public static readonly DiagnosticDescriptor BadXml = new(
        "TW1013", "A dictionary is not valid XML", "The dictionary is not valid XML: {0}", Schemas, Error, true, null, HelpPage + "tw1013", Fixed);

    public static readonly DiagnosticDescriptor BadDictionary = new(
        "TW1014", "A dictionary has a wrong definition", "The dictionary is wrong here: {0}", Schemas, Error, true, null, HelpPage + "tw1014", Fixed);

    public static readonly DiagnosticDescriptor NotPartial = new(
        "TW2001", "A type is not partial", "'{0}' must be partial, so that code can be generated for {1}", Structs, Error, true, null, HelpPage + "tw2001", Fixed);

    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "TW2002", "A field has a type that no format can carry", "'{0}' has the unsupported type '{1}': {2}", Structs, Error, true, null, HelpPage + "tw2002", Fixed);

    public static readonly DiagnosticDescriptor DuplicateTag = new(
        "TW2003", "Two fields of a struct have one tag", "Duplicate tag {0}: '{1}' and '{2}' both have it. The next free tag is {3}.", Structs, Error, true, null, HelpPage + "tw2003", Fixed);

    public static readonly DiagnosticDescriptor TagOutOfRange = new(
        "TW2004", "A tag is out of range", "The tag of '{0}' is {1}, but tags go from 0 to {2}", Structs, Error, true, null, HelpPage + "tw2004", Fixed);

    public static readonly DiagnosticDescriptor TagNeeded = new(
        "TW2005", "Fields in several declarations need tags", "'{0}' needs a [Tag], because the fields of '{1}' are in several declarations, whose order can change", Structs, Error, true, null, HelpPage + "tw2005", Fixed);

    public static readonly DiagnosticDescriptor UnsupportedDeclaration = new(
        "TW2006", "A declaration cannot be part of a struct", "'{0}' {1}", Structs, Error, true, null, HelpPage + "tw2006", Fixed);

    public static readonly DiagnosticDescriptor DuplicateFixTag = new(
        "TW2007", "Two fields of a struct have one FIX tag", "Duplicate FIX tag {0}: {1} and {2} both have it", Structs, Error, true, null, HelpPage + "tw2007", Fixed);

    public static readonly DiagnosticDescriptor UnsuitableFixType = new(
        "TW2008", "A FIX field has a type that FIX cannot carry", "The FIX field '{0}' has the unsuitable type '{1}': {2}", Structs, Error, true, null, HelpPage + "tw2008", Fixed);

    public static readonly DiagnosticDescriptor BadFixAttribute = new(
        "TW2009", "A FIX attribute has a wrong value", "The FIX attribute of '{0}' is wrong: {1}", Structs, Error, true, null, HelpPage + "tw2009", Fixed);

    public static readonly DiagnosticDescriptor BadNode = new(
        "TW2010", "A class cannot be a node", "'{0}' cannot be a node, because {1}", Graph, Error, true, null, HelpPage + "tw2010", Fixed);

    public static readonly DiagnosticDescriptor BadNodeMethod = new(
        "TW2011", "A node's tick, start or stop method is missing or wrong", "The node '{0}' {1}", Graph, Error, true, null, HelpPage + "tw2011", Fixed);

    public static readonly DiagnosticDescriptor BadPort = new(
        "TW2012", "An input, an output or an alarm is declared wrongly", "'{0}' {1}", Graph, Error, true, null, HelpPage + "tw2012", Fixed);

    public static readonly DiagnosticDescriptor BadChannels = new(
        "TW2013", "A class cannot hold channels", "'{0}' cannot hold channels, because {1}", Gateway, Error, true, null, HelpPage + "tw2013", Fixed);

    public static readonly DiagnosticDescriptor BadChannel = new(
        "TW2014", "A channel cannot be served, or is declared wrongly", "The channel '{0}' {1}", Gateway, Error, true, null, HelpPage + "tw2014", Fixed);

    public static readonly DiagnosticDescriptor BadTemplate = new(
        "TW2015", "A template is declared wrongly", "The template '{0}' {1}", Ledger, Error, true, null, HelpPage + "tw2015", Fixed);

    public static readonly DiagnosticDescriptor BadChoice = new(
        "TW2016", "A choice is declared wrongly", "The choice '{0}' {1}", Ledger, Error, true, null, HelpPage + "tw2016", Fixed);
}
