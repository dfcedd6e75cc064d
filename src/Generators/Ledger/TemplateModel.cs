using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Ledger;

/// <summary>An argument, a result or a key.</summary>
/// <param name="Type">Its type in C#.</param>
/// <param name="Descriptor">The expression that describes it to the ledger.</param>
internal sealed record Value(string Type, string Descriptor);

internal sealed record ChoiceParameter(string Name, string JsonName, Value Value, string? Default);

/// <summary>A choice. Its controller and its observer are expressions over <c>contract</c> and <c>arguments</c>.</summary>
internal sealed record Choice(string Name, bool IsConsuming, EquatableArray<ChoiceParameter> Parameters, Value? Result, string Controller, string? Observer)
{
    /// <summary>Whether its command can be public, as far as the types that it names go.</summary>
    public bool IsPublic { get; init; }
}

/// <summary>A template's key, with expressions over <c>contract</c> for its value and over <c>key</c> for its maintainers.</summary>
internal sealed record TemplateKey(Value Value, string Of, string Maintainers, bool IsPublic);

/// <summary>One <c>[Template]</c> class. Its signatories, observers and conditions are expressions over <c>contract</c>.</summary>
internal sealed record TemplateModel(PartialType Home, string FullName, string LedgerName, string ChoicesClass, bool IsPublic)
{
    public EquatableArray<string> Signatories { get; init; }

    public EquatableArray<string> Observers { get; init; }

    public EquatableArray<(string Name, string Holds)> Conditions { get; init; }

    public TemplateKey? Key { get; init; }

    public EquatableArray<Choice> Choices { get; init; }

    public EquatableArray<string> DisabledWarnings { get; init; }
}
