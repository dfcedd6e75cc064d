using Tickwire.CompilerServices;
using Tickwire.Graph;

namespace Tickwire.Ledger;

/// <summary>One party's view of a ledger as the edges of a graph, and a sink for its commands.</summary>
/// <remarks>
/// A trigger that resumes is shown again what came after its last command, and after the tick of each <see cref="Every"/> before that. So a command must
/// follow at once from an event, or come from a tick, and each tick must settle all that was gathered for it. What waits longer must be read from <see cref="Active"/>.
/// </remarks>
public sealed class Trigger
{
    private readonly TemplateRegistry _templates;
    private readonly Edge<object> _steps;
    private readonly Dictionary<string, List<Action<LedgerEvent>>> _views = [];
    private List<Command> _commands = [];
    private long _offset;
    private long _offsetOfLastCommand;

    internal Trigger(Party party, ContractLedger ledger, long offset)
    {
        (Party, _templates, _offset) = (party, ledger.Templates, offset);
        Graph = new TickGraph(new GraphOptions { TimeProvider = ledger.Options.TimeProvider });
        Source = Graph.PushSource<object>(capacity: 1024);
        _steps = Source.Edge.Select(Apply).Named("Ledger");
        _steps.ForEach(HandOver);
    }

    /// <summary>The party that it sees and acts as.</summary>
    public Party Party { get; }

    /// <summary>Its graph.</summary>
    public TickGraph Graph { get; }

    /// <summary>Ticks the refusal of each of its commands that the ledger has refused. Those are not tried again.</summary>
    public Edge<LedgerException> Refusals => Steps<LedgerException>();

    /// <summary>Takes a transaction, which updates the views; an event; a beat; a refusal; or a request for the commands so far.</summary>
    internal PushSource<object> Source { get; }

    internal HashSet<string> Templates { get; } = [];

    internal IEnumerable<string> ViewedTemplates => _views.Keys;

    internal List<Beat> Beats { get; } = [];

    /// <summary>Ticks each contract that the party is told of. At its very first start, those are the active ones.</summary>
    public Edge<Contract<T>> Created<T>()
        where T : ITemplate<T> => Events<T>(isArchive: false);

    /// <summary>Ticks each of the party's contracts that is archived.</summary>
    public Edge<Contract<T>> Archived<T>()
        where T : ITemplate<T> => Events<T>(isArchive: true);

    /// <summary>Gives the party's active contracts, oldest first, as of the transaction that is ticking. Read it only in the graph's nodes.</summary>
    public IReadOnlyCollection<Contract<T>> Active<T>()
        where T : ITemplate<T>
    {
        var (name, active) = (Watch(T.Definition), new SortedDictionary<long, Contract<T>>());
        _views.TryAdd(name, []);
        _views[name].Add(change => _ = change.IsArchive ? active.Remove(change.Contract.Stored.Id) : active.TryAdd(change.Contract.Stored.Id, change.Contract.As<T>()!));
        return active.Values;
    }

    /// <summary>Ticks the clock's time at an interval, between two transactions, and only once the trigger has seen the results of its own commands.</summary>
    public Edge<DateTimeOffset> Every(TimeSpan interval)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(interval, TimeSpan.Zero);
        var beat = new Beat(interval);
        Beats.Add(beat);
        return _steps.Where(step => step == beat).Times().Select(time => time.ToDateTimeOffset()).Named($"Every({interval})");
    }

    /// <summary>Submits each command as a transaction of its own.</summary>
    public void Submit<TCommand>(Edge<TCommand> commands)
        where TCommand : Command => commands.ForEach(command =>
        {
            _commands.Add(command ?? throw new InvalidOperationException("A command cannot be null."));
            _offsetOfLastCommand = _offset;
        });

    private string Watch(TemplateDefinition template)
    {
        Templates.Add(_templates.Note(template).Name);
        return template.Name;
    }

    private Edge<TStep> Steps<TStep>() => _steps.Where(step => step is TStep).Select(step => (TStep)step);

    private Edge<Contract<T>> Events<T>(bool isArchive)
        where T : ITemplate<T>
    {
        string name = Watch(T.Definition);
        return Steps<LedgerEvent>().Where(change => change.IsArchive == isArchive && change.Contract.Template == name).Select(change => change.Contract.As<T>()!).Named($"{(isArchive ? "Archived" : "Created")} {name}");
    }

    private object Apply(object step)
    {
        if (step is Transaction transaction)
        {
            _offset = transaction.Offset;
            foreach (var change in transaction.Events)
            {
                _views.GetValueOrDefault(change.Contract.Template)?.ForEach(view => view(change));
            }
        }

        return step;
    }

    private void HandOver(object step)
    {
        if (step is TaskCompletionSource<(List<Command>, long)> request)
        {
            request.SetResult((_commands, _offsetOfLastCommand));
            _commands = [];
        }
    }

    internal sealed class Beat(TimeSpan interval)
    {
        public TimeSpan Interval => interval;

        public DateTimeOffset Due { get; set; }

        /// <summary>Where it last ticked. What has been gathered for it since is only in memory.</summary>
        public Checkpoint LastTick { get; set; } = null!;
    }
}
