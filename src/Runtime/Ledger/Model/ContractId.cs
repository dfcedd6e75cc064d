namespace Tickwire.Ledger;

/// <summary>The id of a contract, such as <c>#12:0</c>.</summary>
/// <typeparam name="T">The template.</typeparam>
public readonly record struct ContractId<T> : IContractRef<T>, IFieldConverter<ContractId<T>, string>
    where T : ITemplate<T>
{
    /// <summary>One more than the action's number, so that the default is no contract.</summary>
    private readonly long _place;

    /// <summary>Reads an id.</summary>
    /// <exception cref="FormatException">It is none.</exception>
    public ContractId(string text)
        : this(ActionId.Parse(text) ?? throw new FormatException("A contract id has the form #12:0."))
    {
    }

    internal ContractId(long action) => _place = action + 1;

    internal long Action => _place - 1;

    /// <inheritdoc/>
    public override string ToString() => _place == 0 ? "" : ActionId.Format(Action);

    static string IFieldConverter<ContractId<T>, string>.ToWire(ContractId<T> value) => value == default ? throw new InvalidOperationException("The contract id is unset.") : value.ToString();

    static ContractId<T> IFieldConverter<ContractId<T>, string>.FromWire(string wire) => new(wire);

    StoredContract IContractRef<T>.Resolve(Update update) => update.Interpreter.Find(T.Definition, Action);
}
