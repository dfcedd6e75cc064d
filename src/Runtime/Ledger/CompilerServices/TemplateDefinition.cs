using System.ComponentModel;
using Tickwire.Ledger;

namespace Tickwire.CompilerServices;

/// <summary>What the ledger knows of a template, without its type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TemplateDefinition
{
    private protected TemplateDefinition(string name, StructMetadata metadata) => (Name, Metadata) = (name, metadata);

    /// <summary>Its module and its own name, with a colon between them.</summary>
    internal string Name { get; }

    internal StructMetadata Metadata { get; }

    internal abstract LedgerValue Payload { get; }

    internal List<Func<IStruct, IEnumerable<Party>>> Signatories { get; } = [];

    internal List<Func<IStruct, IEnumerable<Party>>> Observers { get; } = [];

    internal List<(string Name, Func<IStruct, bool> Holds)> Conditions { get; } = [];

    internal Dictionary<string, ChoiceDefinition> Choices { get; } = new() { [ChoiceDefinition.Archive.Name] = ChoiceDefinition.Archive };

    internal KeyDefinition? Key { get; private protected set; }

    /// <summary>Gives the bytes that are stored. Every later use reads those, which is what freezes a contract.</summary>
    internal byte[] Write(IStruct payload)
    {
        ArgumentNullException.ThrowIfNull(payload);
        if (!payload.AllFieldsSet && Metadata.Fields.FirstOrDefault(field => !field.IsNullable && !field.TryGetValue(payload, out _)) is { } unset)
        {
            throw new LedgerException(LedgerRule.Malformed, $"The field {unset.Name} of {Name} is unset.");
        }

        try
        {
            return WriteTagged(payload);
        }
        catch (InvalidOperationException error)
        {
            throw new LedgerException(LedgerRule.Malformed, $"The payload of {Name} cannot be written. {error.Message}", error);
        }
    }

    internal IStruct Read(StoredContract contract)
    {
        try
        {
            return ReadTagged(contract.Payload);
        }
        catch (WireFormatException error)
        {
            throw new LedgerException(LedgerRule.Faulted, $"The contract {ActionId.Format(contract.Id)} does not fit {Name} as it is now. {error.Message}", error);
        }
    }

    internal abstract IStruct ReadTagged(byte[] payload);

    private protected abstract byte[] WriteTagged(IStruct payload);
}

/// <summary>Collects a template's rules for generated code.</summary>
/// <typeparam name="T">The template.</typeparam>
/// <param name="name">Its module and its own name.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TemplateDefinition<T>(string name) : TemplateDefinition(name, T.Metadata)
    where T : ITemplate<T>
{
    internal override LedgerValue Payload { get; } = LedgerValue.Of<T, StructCodec<T>>();

    /// <summary>Adds signatories.</summary>
    public void AddSignatories(Func<T, IEnumerable<Party>> parties) => Signatories.Add(payload => parties((T)payload));

    /// <summary>Adds observers.</summary>
    public void AddObservers(Func<T, IEnumerable<Party>> parties) => Observers.Add(payload => parties((T)payload));

    /// <summary>Adds a condition, by the name that a refusal gives.</summary>
    public void AddCondition(string member, Func<T, bool> holds) => Conditions.Add((member, payload => holds((T)payload)));

    /// <summary>Gives it a key.</summary>
    public void SetKey<TKey>(LedgerValue type, Func<T, TKey> keyOf, Func<TKey, IEnumerable<Party>> maintainers) =>
        Key = new KeyDefinition(Name, type, payload => keyOf((T)payload), key => maintainers((TKey)key!));

    /// <summary>Adds a choice. Its result is null if it returns nothing.</summary>
    public void AddChoice(
        string choice, bool isConsuming, (string Name, LedgerValue Type)[] parameters, LedgerValue? result,
        Func<T, object?[], IEnumerable<Party>> controllers, Func<T, object?[], IEnumerable<Party>>? observers, Func<T, Update, object?[], object?> body) =>
        Choices.Add(choice, new ChoiceDefinition(
            choice,
            isConsuming,
            parameters,
            result,
            (payload, arguments) => controllers((T)payload, arguments),
            observers is null ? null : (payload, arguments) => observers((T)payload, arguments),
            (payload, update, arguments) => body((T)payload, update, arguments)));

    internal override IStruct ReadTagged(byte[] payload) => TaggedCodec.Read<T>(payload);

    private protected override byte[] WriteTagged(IStruct payload) => TaggedCodec.ToArray((T)payload);
}
