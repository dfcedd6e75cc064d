using System.Threading.Channels;

namespace Tickwire.Graph;

/// <summary>Writes to a bounded channel. A slow reader holds up the graph, but not its stop.</summary>
internal sealed class ChannelSink<T>(ChannelWriter<T> writer) : Stage<T>
{
    /// <summary>What found no room during the stop. The push queues, which are closed by then, bound it.</summary>
    private readonly List<T> _late = [];
    private bool _isAbandoned;

    public static Channel<T> Create(Edge<T> edge, BoundedChannelOptions options, string name)
    {
        var channel = Channel.CreateBounded<T>(options);
        new ChannelSink<T>(channel.Writer).Connect(edge, name);
        return channel;
    }

    public override void Accept(T value)
    {
        try
        {
            while (_late.Count == 0 && !_isAbandoned && !writer.TryWrite(value))
            {
                _isAbandoned = !writer.WaitToWriteAsync(Stopping).AsTask().GetAwaiter().GetResult();
            }
        }
        catch (OperationCanceledException)
        {
            _late.Add(value);
            return;
        }

        if (_late.Count > 0)
        {
            _late.Add(value);
        }
    }

    internal override void Release() => _ = CompleteAsync(Failure);

    private async Task CompleteAsync(Exception? failure)
    {
        foreach (var value in _late)
        {
            while (!writer.TryWrite(value) && await writer.WaitToWriteAsync().ConfigureAwait(false))
            {
            }
        }

        writer.TryComplete(failure);
    }
}
