namespace Tickwire.Tests;

/// <summary>A node whose methods a test supplies. Without a tick method, it passes its input on.</summary>
[Node]
internal sealed partial class Probe
{
    public Action<Probe> Starts { get; init; }

    public Action<Probe> Ticks { get; init; } = probe => probe.Out.Emit(probe.In.Value);

    public Action<Probe> Stops { get; init; }

    public partial Input<int> In { get; }

    public partial Alarm<int> Bell { get; }

    public partial Output<int> Out { get; }

    public new NanoTime Now => base.Now;

    public new bool IsLive => base.IsLive;

    public new Exception Failure => base.Failure;

    public new CancellationToken Stopping => base.Stopping;

    public new void StopGraph() => base.StopGraph();

    /// <summary>Makes one that notes its start and its stop.</summary>
    public static Probe Logging(List<string> log, string name) => new() { NodeName = name, Starts = _ => log.Add("start " + name), Stops = _ => log.Add("stop " + name) };

    private void OnStart() => Starts?.Invoke(this);

    private void OnTick() => Ticks(this);

    private void OnStop() => Stops?.Invoke(this);
}
