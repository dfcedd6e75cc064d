using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Tickwire.Graph;

/// <summary>Takes ticks out of a graph. Only what leads to a sink, or to another node without outputs, is run.</summary>
public static partial class EdgeSinks
{
    /// <summary>Calls an action for each value, on the graph's thread.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="action">The action.</param>
    /// <param name="code">The compiler gives this, to name the node.</param>
    public static void ForEach<T>(this Edge<T> edge, Action<T> action, [CallerArgumentExpression(nameof(action))] string? code = null) =>
        new ActionSink<T>(action).Connect(edge, Lambdas.NameOf("ForEach", action, code));

    /// <summary>Calls an action for each time and value, on the graph's thread.</summary>
    /// <inheritdoc cref="ForEach{T}(Edge{T}, Action{T}, string)"/>
    public static void ForEach<T>(this Edge<T> edge, Action<NanoTime, T> action, [CallerArgumentExpression(nameof(action))] string? code = null) =>
        new TimedSink<T>(action).Connect(edge, Lambdas.NameOf("ForEach", action, code));

    /// <summary>Gives a list that the run fills with every tick. Read it once the run has ended.</summary>
    public static IReadOnlyList<(NanoTime Time, T Value)> Record<T>(this Edge<T> edge)
    {
        var ticks = new List<(NanoTime, T)>();
        new TimedSink<T>((time, value) =>
        {
            edge.Engine.CheckRoom(ticks.Count);
            ticks.Add((time, value));
        }).Connect(edge, "Record");
        return ticks;
    }

    /// <summary>Prints each tick on a line, as in <c>2020-01-01 00:00:01 cumqty:500</c>.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="tag">What to call it.</param>
    /// <param name="writer">Where to print. The default is the console.</param>
    public static void Print<T>(this Edge<T> edge, string tag, TextWriter? writer = null) =>
        new TimedSink<T>((time, value) => (writer ?? Console.Out).WriteLine($"{time} {ValueText.Of(tag)}:{ValueText.Of(value)}")).Connect(edge, $"Print({tag})");

    /// <summary>Logs each tick, with the properties <c>Time</c>, <c>Tag</c> and <c>Value</c>.</summary>
    public static void Log<T>(this Edge<T> edge, ILogger logger, string tag, LogLevel level = LogLevel.Information)
    {
        ArgumentNullException.ThrowIfNull(logger);
        string safeTag = ValueText.Of(tag);
        new TimedSink<T>((time, value) =>
        {
            if (logger.IsEnabled(level))
            {
                string text = ValueText.Of(value);
                LogTick(logger, level, time, safeTag, text);
            }
        }).Connect(edge, $"Log({tag})");
    }

    /// <summary>Gives the values through a channel, which ends as the run does. While it is full, the graph waits for its reader.</summary>
    public static ChannelReader<T> ToChannel<T>(this Edge<T> edge, int capacity = PushGroup.DefaultCapacity) => edge.ToChannel(new BoundedChannelOptions(capacity));

    /// <summary>Gives the values through a channel, which ends as the run does. The options say what happens while it is full.</summary>
    public static ChannelReader<T> ToChannel<T>(this Edge<T> edge, BoundedChannelOptions options) => ChannelSink<T>.Create(edge, options, "ToChannel").Reader;

    /// <summary>Gives the values to one enumeration. While it is the capacity behind, the graph waits, and once it is left, values are dropped.</summary>
    public static IAsyncEnumerable<T> ToAsyncEnumerable<T>(this Edge<T> edge, int capacity = PushGroup.DefaultCapacity) =>
        ReadOnce(ChannelSink<T>.Create(edge, new BoundedChannelOptions(capacity), "ToAsyncEnumerable"));

    /// <summary>Gives the values to whoever has subscribed by then, on the graph's thread. The observable ends as the run does.</summary>
    public static IObservable<T> ToObservable<T>(this Edge<T> edge)
    {
        var sink = new ObservableSink<T>();
        sink.Connect(edge, "ToObservable");
        return sink;
    }

    private static async IAsyncEnumerable<T> ReadOnce<T>(Channel<T> channel, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        try
        {
            await foreach (var value in channel.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
            {
                yield return value;
            }
        }
        finally
        {
            channel.Writer.TryComplete();
        }
    }

    [LoggerMessage(EventId = 1, EventName = "Tick", Message = "{Time} {Tag}:{Value}", SkipEnabledCheck = true)]
    private static partial void LogTick(ILogger logger, LogLevel level, NanoTime time, string tag, string value);

    private sealed class ActionSink<T>(Action<T> action) : Stage<T>
    {
        public override void Accept(T value) => action(value);
    }

    private sealed class TimedSink<T>(Action<NanoTime, T> action) : Stage<T>
    {
        public override void Accept(T value) => action(Engine.Now, value);
    }
}
