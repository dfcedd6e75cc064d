using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Ledger;

/// <summary>What a choice can do. It has the authority of the contract's signatories and of the choice's controllers, and nobody else's.</summary>
/// <remarks>A refusal ends the transaction even if it is caught. An update works only until its choice returns.</remarks>
public sealed class Update
{
    private readonly StoredContract? _self;

    internal Update(Interpreter interpreter, IReadOnlyList<Party> authority, Party[] witnesses, StoredContract? self, int depth) =>
        (Interpreter, Authority, Witnesses, _self, Depth) = (interpreter, authority, witnesses, self, depth);

    /// <summary>The transaction's ledger time, to the microsecond.</summary>
    public DateTimeOffset Time => LedgerTime.ToInstant(Interpreter.Time);

    internal Interpreter Interpreter { get; }

    internal IReadOnlyList<Party> Authority { get; }

    /// <summary>Those who are told of the choices that this is within, and so of all that it does.</summary>
    internal Party[] Witnesses { get; }

    internal int Depth { get; }

    /// <summary>Gives the id of the contract that the choice is on.</summary>
    /// <param name="contract">Its payload, <c>this</c>, which tells the template.</param>
    public ContractId<T> Self<T>(T contract)
        where T : ITemplate<T> => _self?.Template == T.Definition.Name ? new(_self.Id) : throw new InvalidOperationException($"This is no choice of {T.Definition.Name}.");

    /// <summary>Creates a contract, which takes the authority of all its signatories.</summary>
    public ContractId<T> Create<T>(T payload)
        where T : ITemplate<T> => Interpreter.Guard(this, () => Command.Create(payload).Run(this));

    /// <summary>Runs a command, such as a choice: <c>update.Run(account.Deposit(5))</c>.</summary>
    public TResult Run<TResult>(Command<TResult> command) => Interpreter.Guard(this, () => command.Run(this));

    /// <summary>Archives a contract, which takes the authority of all its signatories.</summary>
    public void Archive<T>(IContractRef<T> contract)
        where T : ITemplate<T> => Run(Command.Archive(contract));

    /// <summary>Gives an active contract, which takes the authority of one of its stakeholders.</summary>
    public Contract<T> Fetch<T>(IContractRef<T> contract)
        where T : ITemplate<T> => Interpreter.Guard(this, () => new Contract<T>(Interpreter.Fetch(this, contract.Resolve(this))));

    /// <summary>Finds the contract that has a key, which takes the authority of all the key's maintainers.</summary>
    /// <returns>Null if there is none of which the caller is a stakeholder.</returns>
    public ContractId<T>? Lookup<T>(ContractKey<T> key)
        where T : ITemplate<T> => Interpreter.Guard(this, () => Interpreter.Lookup(this, T.Definition, key.Value)) is { } found ? new ContractId<T>(found.Id) : null;

    /// <summary>Ends the transaction unless a condition holds.</summary>
    /// <param name="condition">The condition.</param>
    /// <param name="message">What the caller is told.</param>
    public void Require([DoesNotReturnIf(false)] bool condition, string message) => Interpreter.Guard(this, () => condition ? 0 : throw new LedgerException(LedgerRule.Aborted, message));
}
