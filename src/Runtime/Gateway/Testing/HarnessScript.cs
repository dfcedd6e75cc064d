using System.Runtime.CompilerServices;

namespace Tickwire.Gateway;

/// <summary>The steps of a test. Each runs once the one before it has had all its effects at that instant, feedback included.</summary>
/// <remarks>A channel, or one key of a basket, is given as its property: <c>desk.Orders[Side.Buy]</c>. Assertions see the ticks since the last reset.</remarks>
public sealed partial class HarnessScript
{
    private readonly HarnessRun _run;

    internal HarnessScript(HarnessRun run) => _run = run;

    /// <summary>Ticks a value on a channel.</summary>
    public void Send<TValue>(IChannelEdge<TValue> channel, TValue value)
    {
        ArgumentNullException.ThrowIfNull(value);
        _run.Add(new HarnessStep(Label(channel)) { Sends = [(channel.Lane, value)] });
    }

    /// <summary>Ticks several keys of a basket in one cycle.</summary>
    public void Send<TKey, T>(GatewayBasket<TKey, T> basket, IReadOnlyDictionary<TKey, T> values)
        where TKey : notnull
        where T : IStruct<T>
    {
        ArgumentNullException.ThrowIfNull(basket);
        _run.Add(new HarnessStep($"{nameof(Send)}({basket.Name})") { Sends = [.. values.Select(pair => (basket[pair.Key].Lane, (object)pair.Value))] });
    }

    /// <summary>Moves on in time. What is due at the new instant ticks before the next step.</summary>
    public void Delay(NanoSpan delay)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, NanoSpan.Zero);
        _run.Add(new HarnessStep($"{nameof(Delay)}({delay})") { Until = now => now + delay });
    }

    /// <summary>Moves on to a time, which must not have passed.</summary>
    public void Delay(NanoTime time) =>
        _run.Add(new HarnessStep($"{nameof(Delay)}({time})") { Until = _ => time, Act = now => time < now ? "that time has passed" : null });

    /// <summary>Resets, and moves on in time.</summary>
    /// <param name="delay">How far. The default is a second.</param>
    /// <param name="message">What to print afterwards.</param>
    /// <param name="messageBefore">What to print first.</param>
    public void Advance(NanoSpan? delay = null, string? message = null, string? messageBefore = null)
    {
        PrintIfAny(messageBefore);
        Reset();
        Delay(delay ?? TimeSpan.FromSeconds(1));
        PrintIfAny(message);
    }

    /// <summary>Forgets what has ticked.</summary>
    public void Reset() => Do(_ => Array.ForEach([.. _run.Ticks.Values], ticks => ticks.Clear()));

    /// <summary>Prints a message, after the time.</summary>
    public void Print(string message) => Do(now => _run.Print(now, message));

    /// <summary>Prints every tick since the last reset, channel by channel.</summary>
    public void PrintTicked() => Do(_ =>
    {
        foreach (var (lane, ticks) in _run.Ticks)
        {
            ticks.ForEach(tick => _run.Print(tick.Time, $"{lane.Name}:{HarnessRun.Show(tick.Value)}"));
        }
    });

    /// <summary>Prints how often each channel has ticked since the last reset.</summary>
    public void PrintTickCounts() => Do(now => _run.Print(now, string.Join(", ", _run.Ticks.Select(lane => $"{lane.Key.Name}: {lane.Value.Count}"))));

    private static string Label<TValue>(IChannelEdge<TValue> channel, [CallerMemberName] string method = "") => $"{method}({(channel ?? throw new ArgumentNullException(nameof(channel))).Lane.Name})";

    private void PrintIfAny(string? message)
    {
        if (message is not null)
        {
            Print(message);
        }
    }

    private void Do(Action<NanoTime> action, [CallerMemberName] string method = "") => _run.Add(new HarnessStep(method)
    {
        Act = now =>
        {
            action(now);
            return null;
        },
    });
}
