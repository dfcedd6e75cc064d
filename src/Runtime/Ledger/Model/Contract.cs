namespace Tickwire.Ledger;

/// <summary>A committed contract, of any template.</summary>
public class Contract
{
    internal Contract(StoredContract stored) => Stored = stored;

    /// <summary>Its id.</summary>
    public string Id => ActionId.Format(Stored.Id);

    /// <summary>Its template's module and name, such as <c>Main:Execution</c>.</summary>
    public string Template => Stored.Template;

    /// <summary>Those who have agreed to it, by name.</summary>
    public IReadOnlyList<Party> Signatories => Stored.Signatories.AsReadOnly();

    /// <summary>The others who see it, by name.</summary>
    public IReadOnlyList<Party> Observers => Stored.Observers.AsReadOnly();

    /// <summary>The ledger time of its creation.</summary>
    public DateTimeOffset CreatedAt => LedgerTime.ToInstant(Stored.Time);

    internal StoredContract Stored { get; }

    /// <summary>Gives it with its payload, or null if it is of another template.</summary>
    public Contract<T>? As<T>()
        where T : ITemplate<T> => Template == T.Definition.Name ? new Contract<T>(Stored) : null;

    /// <inheritdoc/>
    public override string ToString() => $"{Template} {Id}";
}

/// <summary>A committed contract.</summary>
/// <typeparam name="T">The template.</typeparam>
public sealed class Contract<T> : Contract
    where T : ITemplate<T>
{
    internal Contract(StoredContract stored)
        : base(stored) => Payload = (T)T.Definition.Read(stored);

    /// <summary>Its id.</summary>
    public new ContractId<T> Id => new(Stored.Id);

    /// <summary>A copy of its payload, so changing that changes no contract.</summary>
    public T Payload { get; }
}
