namespace Tickwire.Gateway;

/// <summary>Joins modules through channels. Each lane is an edge that is read first, and bound once every module has connected.</summary>
internal sealed class GatewayWiring(ChannelSet channels, TickGraph graph, DateTimeOffset? blockSetsUntil)
{
    private readonly Dictionary<Lane, DelayedEdge<Tick>> _edges = [];
    private readonly Dictionary<Lane, Edge> _typedEdges = [];
    private readonly OrderedDictionary<Lane, List<Edge<Tick>>> _setters = [];
    private readonly List<(GatewayModule Module, GatewayChannel Channel, Lane? Lane)> _reads = [];
    private readonly Dictionary<Lane, (Edge<Tick> Ticks, NanoTime Until)> _replays = [];
    private GatewayModule _module = null!;

    /// <summary>Who gets and who sets each channel.</summary>
    public Dictionary<GatewayChannel, ChannelUsers> Users { get; } = [];

    public IReadOnlyList<GatewayModule> Modules { get; private set; } = [];

    /// <summary>Where a replay wants the run to start, unless the user says.</summary>
    public NanoTime? StartTime { get; set; }

    /// <summary>Lets each module declare, and then each connect.</summary>
    /// <param name="modules">The modules.</param>
    /// <param name="otherProblems">What to report beside their failures to connect. It is read once all channels are declared.</param>
    /// <exception cref="GatewayException">A module has failed, or does not fit.</exception>
    public void Connect(IReadOnlyList<GatewayModule> modules, IEnumerable<string> otherProblems)
    {
        Modules = modules;
        GatewayException.ThrowIfAny([.. modules.Where(module => !module.ChannelsType.IsInstanceOfType(channels))
            .Select(module => $"The module '{module.ModuleName}' is for the channels {module.ChannelsType.Name}, and this gateway has {channels.GetType().Name}.")]);
        ForEach(modules, "declare", [], module => module.DeclareOn(channels));
        foreach (var channel in channels.All)
        {
            Users[channel] = new ChannelUsers([], []);
        }

        channels.BeginWiring(this);
        ForEach(modules, "connect", otherProblems, module =>
        {
            _ = channels.SelectChannels(module.Requires);
            module.ConnectTo(channels, graph);
        });
        channels.EndWiring();
    }

    public Edge<Tick> EdgeOf(Lane lane) => _edges.TryGetValue(lane, out var edge) ? edge : _edges[lane] = graph.Delayed<Tick>(lane.Name);

    public bool IsSet(GatewayChannel channel) => channel.Lanes.Any(_setters.ContainsKey);

    public Edge<Tick> Get(Lane lane)
    {
        NoteRead(lane.Channel, lane);
        return EdgeOf(lane);
    }

    public Edge<TValue> Get<TValue>(Lane lane)
    {
        NoteRead(lane.Channel, lane);
        return Typed<TValue>(lane);
    }

    public IEnumerable<Edge<TValue>> GetAll<TValue>(GatewayChannel basket)
    {
        NoteRead(basket, lane: null);
        return basket.Lanes.Select(Typed<TValue>);
    }

    public IEnumerable<(Lane Lane, Edge<Tick> Ticks)> GetAllTicks(GatewayChannel channel)
    {
        NoteRead(channel, lane: null);
        return channel.Lanes.Select(lane => (lane, EdgeOf(lane)));
    }

    /// <summary>Gives every lane of some channels, by its name.</summary>
    public IEnumerable<(string Name, Edge<object> Values)> GetAll(ChannelSelection selection) =>
        channels.SelectChannels(selection).SelectMany(GetAllTicks).Select(lane => (lane.Lane.Name, lane.Ticks.Select(tick => tick.Value).Named(lane.Lane.Name)));

    public void Set<TValue>(Lane lane, Edge<TValue> edge)
    {
        ArgumentNullException.ThrowIfNull(edge);
        SetTicks(lane, new Stamper<TValue>(lane) { NodeName = $"{_module.ModuleName} sets {lane.Name}" }.Connect(edge));
    }

    public void SetRecords(Lane lane, Edge<IStruct> records) => Set(lane, records.Select(lane.Channel.ValueOf).Named(lane.Name));

    /// <summary>Gives a lane recorded ticks, in place of those of its setters up to a time.</summary>
    public void Replay(Lane lane, Edge<Tick> ticks, NanoTime until)
    {
        if (!_replays.TryAdd(lane, (ticks, until)))
        {
            throw new InvalidOperationException($"The channel '{lane.Name}' is replayed by another module already.");
        }

        AddSetter(lane, graph.Never<Tick>(), Label(_module, lane));
    }

    public void SetTicks(Lane lane, Edge<Tick> ticks) =>
        AddSetter(lane, (_module.BlockSetsUntil ?? blockSetsUntil) is { } time ? new Block(time).Connect(ticks) : ticks, Label(_module, lane));

    public void AddSetter(Lane lane, Edge<Tick> ticks, string label)
    {
        _setters.TryAdd(lane, []);
        _setters[lane].Add(ticks);
        Users[lane.Channel].Setters.Add(label);
    }

    public IEnumerable<string> FindUnsetChannels() => _reads
        .Where(read => !(read.Lane is { } lane ? _setters.ContainsKey(lane) : IsSet(read.Channel)) && channels.SelectChannels(read.Module.Requires).Contains(read.Channel))
        .Select(read => $"The module '{read.Module.ModuleName}' gets the channel '{read.Lane?.Name ?? read.Channel.Name}', which nothing sets. Add a module that does, make it sendable, or leave it out of the module's Requires.");

    /// <summary>Binds the lanes in the order in which they were first set. A setter that would close a loop goes through a feedback.</summary>
    public void Bind()
    {
        foreach (var (lane, setters) in _setters)
        {
            var edge = (DelayedEdge<Tick>)EdgeOf(lane);
            Edge<Tick>[] sources = [.. setters.Select(setter => setter.DependsOn(edge) ? FeedBack(setter, lane) : setter)];
            var merged = sources is [var only] ? only : sources.Flatten().Named($"Merge {lane.Name}");
            edge.Bind(_replays.TryGetValue(lane, out var replay) ? new ReplaySwitch(replay.Until).Connect(replay.Ticks, merged) : merged);
        }

        foreach (var (_, edge) in _edges.Where(pair => !_setters.ContainsKey(pair.Key)))
        {
            edge.Bind(graph.Never<Tick>());
        }
    }

    private static string Label(GatewayModule module, Lane? lane) => lane?.Key is { } key ? $"{module.ClassName}<{key}>" : module.ClassName;

    private void ForEach(IReadOnlyList<GatewayModule> modules, string verb, IEnumerable<string> otherProblems, Action<GatewayModule> step)
    {
        var failures = new List<(string Problem, Exception Cause)>();
        foreach (var module in modules)
        {
            try
            {
                step(_module = module);
            }
            catch (Exception error)
            {
                failures.Add(($"The module '{module.ModuleName}' cannot {verb}. {error.Message}", error));
            }
        }

        if (failures.Select(failure => failure.Problem).Concat(otherProblems).ToList() is [_, ..] problems)
        {
            throw new GatewayException(problems, failures.FirstOrDefault().Cause);
        }
    }

    private void NoteRead(GatewayChannel channel, Lane? lane)
    {
        _reads.Add((_module, channel, lane));
        Users[channel].Getters.Add(Label(_module, lane));
    }

    private Edge<TValue> Typed<TValue>(Lane lane) =>
        (Edge<TValue>)(_typedEdges.GetValueOrDefault(lane) ?? (_typedEdges[lane] = EdgeOf(lane).Select(tick => (TValue)tick.Value).Named(lane.Name)));

    private FeedbackEdge<Tick> FeedBack(Edge<Tick> setter, Lane lane)
    {
        var feedback = graph.Feedback<Tick>($"Feedback {lane.Name}");
        feedback.Bind(setter);
        return feedback;
    }
}

/// <summary>The classes of the modules that use a channel, as <c>channels_graph</c> shows them.</summary>
internal sealed record ChannelUsers(HashSet<string> Getters, HashSet<string> Setters);
