namespace Tickwire.Gateway;

/// <summary>Tests modules on simulated time, with any test framework or none. Channels that nothing sets never tick.</summary>
/// <typeparam name="TChannels">The <c>[Channels]</c> class.</typeparam>
/// <param name="modules">The modules under test.</param>
public sealed class GatewayHarness<TChannels>(params GatewayModule[] modules)
    where TChannels : ChannelSet, new()
{
    /// <summary>The time at which the script starts. The default is where a replay does, or else the start of 2020.</summary>
    public NanoTime? Start { get; init; }

    /// <summary>The last instant of the run. By default it ends with the script.</summary>
    public NanoTime? End { get; init; }

    /// <summary>Whether to print every tick of every channel.</summary>
    public bool Verbose { get; init; }

    /// <summary>Where to print. The default is the console.</summary>
    public TextWriter? Output { get; init; }

    /// <summary>Wires the modules, runs a script, and shuts them down.</summary>
    /// <param name="script">Lists the steps, which run afterwards.</param>
    /// <exception cref="HarnessException">An assertion has failed, or the run has ended before a step.</exception>
    /// <exception cref="GatewayException">A module cannot be wired.</exception>
    /// <exception cref="GraphException">A module's node has failed.</exception>
    public void Run(Action<HarnessScript, TChannels> script)
    {
        ArgumentNullException.ThrowIfNull(script);
        if (HarnessRun.IsAsync(script))
        {
            throw new ArgumentException("A script cannot be async: its steps after an await would never run.", nameof(script));
        }

        var (channels, graph, enabled) = (new TChannels(), new TickGraph(), Array.FindAll(modules, module => !module.Disabled));
        var wiring = new GatewayWiring(channels, graph, blockSetsUntil: null);
        wiring.Connect(enabled, otherProblems: []);
        GatewayException.ThrowIfAny([.. StateDefinition.FindProblems(channels.All)]);

        var run = new HarnessRun(channels, Output ?? Console.Out, Verbose);
        script(new HarnessScript(run), channels);
        run.Connect(graph, wiring);
        wiring.Bind();
        try
        {
            graph.Simulate(Start ?? wiring.StartTime ?? new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc), End);
        }
        finally
        {
            Task.WaitAll(enabled.Select(module => Task.Run(() => module.ShutdownAsync(CancellationToken.None))));
        }

        run.ThrowIfUnfinished();
    }
}
