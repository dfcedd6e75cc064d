namespace Tickwire.Ledger;

/// <summary>Something to do on a ledger: submit it, or run it in a choice. It holds copies of what it was given, and can be used again.</summary>
public abstract class Command
{
    private protected Command()
    {
    }

    /// <summary>Creates a contract. A choice on the command creates and exercises in one transaction.</summary>
    /// <exception cref="LedgerException">The payload has an unset field, or cannot be written.</exception>
    public static CreateCommand<T> Create<T>(T payload)
        where T : ITemplate<T> => new(T.Definition.Write(payload));

    /// <summary>Archives a contract, which takes the authority of all its signatories.</summary>
    public static Command<ValueTuple> Archive<T>(IContractRef<T> contract)
        where T : ITemplate<T> => CompilerServices.Templates.Exercise<T, ValueTuple>(contract, ChoiceDefinition.Archive.Name, []);

    /// <summary>Runs several actions as one transaction, with the caller's authority. Like a choice, the code must be quick and only compute.</summary>
    public static Command<TResult> Atomic<TResult>(Func<Update, TResult> actions) => new(actions ?? throw new ArgumentNullException(nameof(actions)));

    internal abstract object? RunUntyped(Update update);
}

/// <summary>A command with a result.</summary>
/// <typeparam name="TResult">What it gives. That is an empty tuple for a choice that returns nothing.</typeparam>
public class Command<TResult> : Command
{
    internal Command(Func<Update, TResult> run) => Run = run;

    internal Func<Update, TResult> Run { get; }

    internal sealed override object? RunUntyped(Update update) => Run(update);
}

/// <summary>The command that creates a contract.</summary>
/// <typeparam name="T">The template.</typeparam>
public sealed class CreateCommand<T> : Command<ContractId<T>>, IContractRef<T>
    where T : ITemplate<T>
{
    private readonly byte[] _payload;

    internal CreateCommand(byte[] payload)
        : base(update => new(update.Interpreter.Create(update, T.Definition, payload).Id)) => _payload = payload;

    StoredContract IContractRef<T>.Resolve(Update update) => update.Interpreter.Create(update, T.Definition, _payload);
}
