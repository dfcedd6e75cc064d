using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Tickwire.Gateway;

/// <summary>One step of a script. It ticks some lanes, waits until a time, or does something with what has ticked.</summary>
/// <param name="Label">Its method, its channel and its line, for a failure.</param>
internal sealed record HarnessStep(string Label)
{
    public (Lane Lane, object Value)[] Sends { get; init; } = [];

    public Func<NanoTime, NanoTime>? Until { get; init; }

    /// <summary>Gives what is wrong, or null.</summary>
    public Func<NanoTime, string?>? Act { get; init; }
}

/// <summary>Runs a script inside a graph. Each step begins when everything at its instant has settled.</summary>
internal sealed partial class HarnessRun(ChannelSet channels, TextWriter output, bool isVerbose)
{
    private readonly List<HarnessStep> _steps = [];
    private HarnessException? _failure;
    private NanoTime _lastTime;
    private bool _hasBegun;
    private int _next;

    /// <summary>What each lane has ticked since the last reset.</summary>
    public Dictionary<Lane, List<(NanoTime Time, object Value)>> Ticks { get; } = channels.All.SelectMany(channel => channel.Lanes).ToDictionary(lane => lane, _ => new List<(NanoTime, object)>());

    public static string Show(object? value) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        System.Collections.IEnumerable items and not IStruct => $"[{string.Join(", ", items.Cast<object?>().Select(Show))}]",
        _ => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture) ?? "",
    };

    public static bool IsAsync(Delegate code) => code.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false);

    public void Print(NanoTime time, string text) => output.WriteLine($"{time} {text}");

    public void Add(HarnessStep step)
    {
        if (_hasBegun)
        {
            throw new InvalidOperationException($"{step.Label} was called after the script had returned, so it would never run.");
        }

        var caller = new StackTrace(fNeedFileInfo: true).GetFrames().FirstOrDefault(frame => frame.GetMethod()?.Module != typeof(HarnessRun).Module && frame.GetFileName() is not null);
        _steps.Add(step with { Label = $"Step {_steps.Count + 1}, {step.Label}{(caller is null ? "" : $" at {Path.GetFileName(caller.GetFileName())}:{caller.GetFileLineNumber()}")}," });
    }

    public void Connect(TickGraph graph, GatewayWiring wiring)
    {
        _hasBegun = true;
        var (sends, done) = new Driver(this).Connect(graph, _steps.SelectMany(step => step.Sends).Select(send => send.Lane).Distinct());
        done.StopGraph();
        foreach (var (lane, values) in sends)
        {
            wiring.AddSetter(lane, new Stamper<object>(lane).Connect(values), "Harness");
        }

        foreach (var (lane, ticks) in Ticks)
        {
            wiring.EdgeOf(lane).ForEach((time, tick) =>
            {
                ticks.Add((time, tick.Value));
                if (isVerbose)
                {
                    Print(time, $"{lane.Name}:{Show(tick.Value)}");
                }
            });
        }
    }

    public void ThrowIfUnfinished()
    {
        if (_failure is not null || _next < _steps.Count)
        {
            throw _failure ?? new HarnessException($"{_steps[_next].Label} never ran, as the run ended at {_lastTime}. {_next} of {_steps.Count} steps ran.");
        }
    }

    private void Act(HarnessStep step, NanoTime now)
    {
        try
        {
            _failure = step.Act?.Invoke(now) is { } fault ? new HarnessException($"{step.Label} failed at {now}: {fault}") : null;
        }
        catch (Exception error)
        {
            _failure = new HarnessException($"{step.Label} failed at {now}: {error.Message}", error);
        }
    }

    [Node(Name = "Harness")]
    private sealed partial class Driver(HarnessRun run)
    {
        /// <summary>True once the instant has settled.</summary>
        private partial Alarm<bool> Go { get; }

        private partial OutputMap<Lane, object> Out { get; }

        private partial Output<bool> Done { get; }

        private void OnStart() => Go.Schedule(NanoSpan.Zero, false);

        private void OnStop() => run._lastTime = Now;

        private void OnTick()
        {
            if (!Go.Value)
            {
                Go.ScheduleWhenSettled(true);
                return;
            }

            while (run._failure is null && run._next < run._steps.Count)
            {
                if (Begin(run._steps[run._next++]))
                {
                    return;
                }
            }

            Done.Emit(true);
        }

        /// <returns>Whether the next step must wait.</returns>
        private bool Begin(HarnessStep step)
        {
            run.Act(step, Now);
            Array.ForEach(step.Sends, send => Out[send.Lane].Emit(send.Value));
            if (run._failure is not null || (step.Until is null && step.Sends.Length == 0))
            {
                return false;
            }

            Go.Schedule(step.Until?.Invoke(Now) ?? Now, false);
            return true;
        }
    }
}
