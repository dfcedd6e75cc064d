using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Tickwire.Gateway;

/// <summary>A gateway that has been configured and wired: its graph, and the ways into and out of it.</summary>
internal sealed class GatewayRuntime : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly TaskCompletionSource _hasStarted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Dictionary<string, ServedChannel> _channels = [];
    private readonly Dictionary<string, StateStore> _states = [];
    private readonly StateDatabase _database = new();
    private readonly TickGraph _graph;
    private readonly NanoTime? _start;
    private bool _hasRun;
    private bool _isStuck;

    /// <exception cref="GatewayException">The configuration or the wiring is wrong.</exception>
    public GatewayRuntime(IServiceProvider services, GatewaySetup setup, GatewaySettings settings, ILogger<GatewayRuntime> logger)
    {
        var channels = (ChannelSet)ActivatorUtilities.CreateInstance(services, setup.ChannelsType);
        var problems = settings.Problems.ToList();
        (Options, Logger, Modules) = (settings.Options, logger, new ModuleList(services, setup, settings.ModuleSections, problems));
        Time = Options.Graph.TimeProvider == TimeProvider.System ? services.GetService<TimeProvider>() ?? TimeProvider.System : Options.Graph.TimeProvider;
        problems.AddRange(Options.EndTime < (Options.StartTime ?? Time.GetUtcNow()) ? [$"{GatewaySettings.Section}:{nameof(Options.EndTime)}: It is before the start."] : []);
        GatewayException.ThrowIfAny(problems);

        _graph = new TickGraph(Options.Graph with { TimeProvider = Time });
        _graph.Const(true).ForEach(_ => _hasStarted.SetResult());
        var wiring = new GatewayWiring(channels, _graph, Options.BlockSetsUntil);
        wiring.Connect(Modules.Enabled, channels.ProblemsOf(Options.Serve).Select(problem => $"{GatewaySettings.Section}:{nameof(Options.Serve)}: {problem}"));

        var served = channels.SelectChannels(Options.Serve);
        Array.ForEach([.. channels.All.Except(served)], channel => channel.IsServed = false);
        Intake = new Intake(_graph, wiring, served.Where(channel => channel.IsSendable), Options.Limits);
        GatewayException.ThrowIfAny([.. wiring.FindUnsetChannels(), .. StateDefinition.FindProblems(channels.All)]);
        Serve(served.Where(wiring.IsSet), wiring);
        wiring.Bind();
        _start = Options.StartTime is { } start ? start : wiring.StartTime;
        Users = served.ToDictionary(channel => channel.Name, channel => wiring.Users[channel]);
    }

    public GatewayOptions Options { get; }

    public ILogger Logger { get; }

    public ModuleList Modules { get; }

    public TimeProvider Time { get; }

    public Intake Intake { get; }

    public Dictionary<string, ChannelUsers> Users { get; }

    /// <summary>The channels that are served, which are those that are selected and that something sets.</summary>
    public IEnumerable<ServedChannel> Channels => _channels.Values;

    public IEnumerable<StateStore> States => _states.Values;

    /// <summary>Ends when the graph has stopped, with its failure if it had one.</summary>
    public Task Run { get; private set; } = Task.CompletedTask;

    private bool IsBeforeStart => Options.StartTime > Time.GetUtcNow();

    public ServedChannel? FindChannel(string name) => _channels.GetValueOrDefault(ChannelNames.OfRoute(name));

    public ServedChannel ChannelOf(string name) => FindChannel(name) ?? throw Refusal.NotFound("Channel", name);

    public StateStore StateOf(string name) => _states.GetValueOrDefault(ChannelNames.OfRoute(name)) ?? throw Refusal.NotFound("State", name);

    /// <summary>Starts the graph, and waits for its nodes to start, so that their failure is that of the application's start.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        (Run, _hasRun) = (RunAsync(), true);
        if (!IsBeforeStart)
        {
            await await Task.WhenAny(_hasStarted.Task, Run).WaitAsync(cancellation);
        }
    }

    /// <summary>Makes a trip through the graph, unless that is still waiting for its start.</summary>
    public Task PassAsync(CancellationToken cancellation) => IsBeforeStart ? Task.CompletedTask : Intake.PassAsync(cancellation);

    /// <summary>Stops the graph. However long the host would wait, this does for as long as acknowledged sends keep ticking.</summary>
    public async Task StopAsync()
    {
        await _stop.CancelAsync().ConfigureAwait(false);
        while (!Run.IsCompleted && !_isStuck)
        {
            int queued = Intake.Queued;
            await Run.WaitAsync(Options.Limits.BusyTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _isStuck = Intake.Queued == queued;
        }
    }

    /// <summary>Shuts the modules down, and throws what the process should end with.</summary>
    public Task FinishAsync(CancellationToken cancellation) => Run.IsCompleted
        ? Task.WhenAll(Run, Modules.ShutdownAsync(cancellation))
        : throw new TimeoutException($"A node has held up the graph's stop for {Options.Limits.BusyTimeout}, which is {nameof(GatewayLimits.BusyTimeout)}. {Intake.Queued} acknowledged record(s) may not have ticked.");

    public void Dispose()
    {
        // A host that fails to start is disposed without being stopped, and has its own exception to throw.
        StopAsync().GetAwaiter().GetResult();
        Task.WaitAny([_hasRun && Run.IsCompleted ? Modules.ShutdownAsync(CancellationToken.None) : Task.CompletedTask], Options.Limits.BusyTimeout);
        Array.ForEach([.. States], state => state.Dispose());
        _database.Dispose();
        Modules.Dispose();
    }

    private void Serve(IEnumerable<GatewayChannel> channels, GatewayWiring wiring)
    {
        var gate = new Lock();
        foreach (var channel in channels)
        {
            StateStore[] states = [.. channel.States.DistinctBy(state => state.Name).Select(state => _states[state.Name] = new StateStore(state, _database, Options.Limits, Logger))];
            _channels[channel.Name] = new ServedChannel(channel, states, gate, Options);
        }

        var lanes = Channels.SelectMany(channel => channel.Channel.Lanes).ToList();
        if (lanes.Count > 0)
        {
            new Tap([.. lanes.Select(lane => _channels[lane.Channel.Name])], gate).Connect(lanes.Select(wiring.EdgeOf));
        }
    }

    private async Task RunAsync()
    {
        try
        {
            await _graph.RunAsync(_start, Options.EndTime is { } end ? end : (NanoTime?)null, _stop.Token).ConfigureAwait(false);
        }
        finally
        {
            Intake.End();
            Array.ForEach([.. Channels], channel => channel.End());
        }
    }
}
