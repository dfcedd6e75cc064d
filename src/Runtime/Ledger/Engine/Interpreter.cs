using System.Runtime.ExceptionServices;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Runs one transaction, and holds it to the ledger's rules. Whether the caller sees a contract is always asked first, so no other refusal can reveal one.</summary>
internal sealed class Interpreter(Changes changes, Caller caller, Head position, LedgerOptions options, TemplateRegistry templates)
{
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly List<LedgerEvent> _events = [];
    private Update? _current;
    private LedgerException? _failure;
    private int _actions;

    public long Time => position.Time;

    /// <exception cref="LedgerException">It is refused.</exception>
    public Transaction<TResult> Run<TResult>(Func<Update, TResult> command)
    {
        var top = _current = new Update(this, caller.ActAs, witnesses: [], self: null, depth: 0);
        try
        {
            return new Transaction<TResult>(position.Offset, _events.AsReadOnly(), Guard(top, () => command(top)));
        }
        finally
        {
            _current = null;
        }
    }

    /// <summary>Runs a step for a template's code. A failure stays, so that catching it cannot commit half of an action.</summary>
    public T Guard<T>(Update update, Func<T> step)
    {
        if (update != _current || Environment.CurrentManagedThreadId != _thread)
        {
            throw new InvalidOperationException("An Update works only in its own choice, on the thread that runs that.");
        }

        T result = default!;
        try
        {
            result = _failure is null ? step() : result;
        }
        catch (Exception error)
        {
            _failure ??= LedgerException.Of(error);
        }

        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }

        return result;
    }

    public StoredContract Create(Update update, TemplateDefinition template, byte[] bytes)
    {
        templates.Note(template);
        long id = NextAction();
        Refuse(bytes.Length > options.MaxContractBytes, LedgerRule.Limit, template, $"is larger than {options.MaxContractBytes} bytes, which is {nameof(options.MaxContractBytes)}");

        // The rules see what is stored, and not the object that the caller still holds.
        var payload = template.ReadTagged(bytes);
        var signatories = Party.Sorted(template.Signatories.SelectMany(of => of(payload)));
        Refuse(signatories.Length == 0, LedgerRule.Malformed, template, "has no signatory");
        RequireAll(update, signatories, "Creating", template);
        foreach (var (name, holds) in template.Conditions)
        {
            Refuse(!holds(payload), LedgerRule.Ensure, template, $"does not meet its condition {name}");
        }

        var key = template.Key?.ValueOf(template.Key.Of(payload));
        if (key is not null)
        {
            Refuse(key.Maintainers.Length == 0 || key.Maintainers.Except(signatories).Any(), LedgerRule.Malformed, template, "has a key whose maintainers are none, or are not all signatories");
            Refuse(changes.FindByKey(key.Hash) is not null, LedgerRule.DuplicateKey, template, "has the key of an active one");
        }

        var contract = new StoredContract(id, template.Name, bytes, signatories, Party.Sorted(template.Observers.SelectMany(of => of(payload)).Except(signatories)), key?.Hash, Time, Archived: null);
        Record(contract);
        changes.Reveal(contract, update.Witnesses);
        return contract;
    }

    public object? Exercise(Update update, TemplateDefinition template, StoredContract contract, ChoiceDefinition choice, object?[] arguments)
    {
        long action = NextAction();
        Refuse(update.Depth >= options.MaxDepth, LedgerRule.Limit, template, $"is exercised within {options.MaxDepth} other choices, which is {nameof(options.MaxDepth)}");
        var payload = template.Read(contract);
        var actors = choice.Controllers is null ? contract.Signatories : Party.Sorted(choice.Controllers(payload, arguments));
        Refuse(actors.Length == 0, LedgerRule.Malformed, template, $"has no controller for {choice.Name}");
        RequireAll(update, actors, $"Exercising {choice.Name} on", template);

        var told = Party.Sorted([.. update.Witnesses, .. contract.Signatories, .. actors, .. choice.IsConsuming ? contract.Observers : [], .. choice.Observers?.Invoke(payload, arguments) ?? []]);
        changes.Reveal(contract, told);
        if (choice.IsConsuming)
        {
            Record(contract with { Archived = action });
        }

        var inner = _current = new Update(this, [.. contract.Signatories, .. actors], told, contract, update.Depth + 1);
        try
        {
            return Guard(inner, () => choice.Body(payload, inner, arguments));
        }
        finally
        {
            _current = update;
        }
    }

    public StoredContract Fetch(Update update, StoredContract contract)
    {
        NextAction();
        if (!contract.HasStakeholderIn(update.Authority))
        {
            Party[] stakeholders = [.. contract.Stakeholders];
            throw new LedgerException(LedgerRule.Authority, $"Fetching {contract.Template} needs the authority of one of {Names(stakeholders)}.") { MissingParties = stakeholders };
        }

        changes.Reveal(contract, update.Witnesses);
        return contract;
    }

    public StoredContract? Lookup(Update update, TemplateDefinition template, KeyValue key)
    {
        NextAction();
        Refuse(key.Maintainers.Length == 0, LedgerRule.Malformed, template, "is looked up by a key without maintainers");
        RequireAll(update, key.Maintainers, "Looking up a key of", template);
        return FindOwn(template, key);
    }

    public StoredContract Find(TemplateDefinition template, KeyValue key) => FindOwn(template, key) ?? throw NotFound(template, "with that key");

    public StoredContract Find(TemplateDefinition template, long id)
    {
        templates.Note(template);
        var contract = changes.Find(id) is { } found && found.Template == template.Name ? found : null;
        bool isOwn = contract is not null && (contract.HasStakeholderIn(caller.Readers) || ActionId.OffsetOf(id) == position.Offset);

        // A witness is not told of the archive, so for that party it must look like any other miss.
        return contract is { Archived: null } && (isOwn || changes.WitnessesOf(id).Intersect(caller.Readers).Any()) ? contract
            : isOwn ? throw new LedgerException(LedgerRule.ContractNotFound, $"The {template.Name} {ActionId.Format(id)} is archived.")
            : throw NotFound(template, id < 0 ? "with that id" : ActionId.Format(id));
    }

    private static LedgerException NotFound(TemplateDefinition template, string which) => new(LedgerRule.ContractNotFound, $"The caller sees no active {template.Name} {which}.");

    private static string Names(IEnumerable<Party> parties) => string.Join(", ", parties.Select(party => $"'{party}'"));

    private static void Refuse(bool isBroken, LedgerRule rule, TemplateDefinition template, string fault)
    {
        if (isBroken)
        {
            throw new LedgerException(rule, $"The {template.Name} {fault}.");
        }
    }

    private static void RequireAll(Update update, Party[] needed, string action, TemplateDefinition template)
    {
        if (!Array.TrueForAll(needed, update.Authority.Contains))
        {
            Party[] missing = [.. needed.Except(update.Authority)];
            throw new LedgerException(LedgerRule.Authority, $"{action} {template.Name} needs the authority of {Names(missing)}.") { MissingParties = missing };
        }
    }

    private StoredContract? FindOwn(TemplateDefinition template, KeyValue key)
    {
        templates.Note(template);
        return changes.FindByKey(key.Hash) is { } found && (found.HasStakeholderIn(caller.Readers) || ActionId.OffsetOf(found.Id) == position.Offset) ? found : null;
    }

    private long NextAction() => _actions < options.MaxActions
        ? ActionId.Of(position.Offset, _actions++)
        : throw new LedgerException(LedgerRule.Limit, $"The transaction has more than {options.MaxActions} actions, which is {nameof(options.MaxActions)}.");

    private void Record(StoredContract contract)
    {
        changes.Put(contract);
        _events.Add(new LedgerEvent(new Contract(contract), IsArchive: contract.Archived is not null));
    }
}
