namespace Tickwire.Streaming;

internal interface IRecordSink
{
    /// <summary>Queues a record, and waits while the queue is full.</summary>
    /// <param name="target">Its topic and partition.</param>
    /// <param name="key">Its key.</param>
    /// <param name="value">Its value.</param>
    /// <param name="timestamp">Its time, or 0 for the clock's.</param>
    /// <param name="headers">Its headers.</param>
    /// <param name="onStored">Hears its offset, on another thread.</param>
    void Send(TopicPartition target, byte[]? key, byte[]? value, long timestamp, Headers headers, Action<long>? onStored = null);
}

/// <summary>A producer that knows whether all that it was given has been acknowledged.</summary>
internal class Outlet : IRecordSink, IDisposable
{
    protected static readonly TimeSpan Step = TimeSpan.FromMilliseconds(50);

    private readonly Message<byte[]?, byte[]?> _message = new();
    private readonly Action<DeliveryReport<byte[]?, byte[]?>> _check;
    private readonly Action<TopicException>? _onFailure;
    private readonly CancellationToken _stopping;
    private volatile TopicException? _failure;

    /// <param name="connection">Its cluster.</param>
    /// <param name="transactionalId">Its id, if it has transactions.</param>
    /// <param name="onFailure">Hears at once, on another thread, of a record that is lost.</param>
    /// <param name="stopping">Starts the short wait of a stop.</param>
    public Outlet(Connection connection, string? transactionalId, Action<TopicException>? onFailure, CancellationToken stopping) =>
        (Connection, Producer, _check, _onFailure, _stopping) = (connection, connection.NewProducer(transactionalId), Check, onFailure, stopping);

    protected Connection Connection { get; }

    protected IProducer<byte[]?, byte[]?> Producer { get; }

    public virtual void Send(TopicPartition target, byte[]? key, byte[]? value, long timestamp, Headers headers, Action<long>? onStored = null)
    {
        (_message.Key, _message.Value, _message.Headers) = (key, value, headers);
        _message.Timestamp = new Timestamp(timestamp, TimestampType.CreateTime);
        while (true)
        {
            try
            {
                Producer.Produce(target, _message, onStored is null ? _check : CheckAndTell(onStored));
                return;
            }
            catch (KafkaException error) when (error.Error.Code == ErrorCode.Local_QueueFull)
            {
                CheckPatience();
                Thread.Sleep(1);
            }
            catch (KafkaException error)
            {
                throw Lost(target.Topic, error);
            }
        }
    }

    /// <summary>Writes one record, from any thread, once the queue has room.</summary>
    /// <returns>Its offset.</returns>
    public async Task<long> SendAsync(TopicPartition target, byte[] key, byte[] value, Headers headers, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return (await Producer.ProduceAsync(target, new() { Key = key, Value = value, Headers = headers }, cancellation).ConfigureAwait(false)).Offset;
            }
            catch (KafkaException error) when (error.Error.Code == ErrorCode.Local_QueueFull)
            {
                await Task.Delay(1, cancellation).ConfigureAwait(false);
            }
            catch (KafkaException error)
            {
                throw Lost(target.Topic, error);
            }
        }
    }

    /// <summary>Waits until every record has been acknowledged.</summary>
    /// <exception cref="TopicException">One has not.</exception>
    public void Flush()
    {
        while (Producer.Flush(Step) > 0)
        {
            CheckPatience();
        }

        ThrowIfFailed();
    }

    public virtual void Dispose() => Producer.Dispose();

    /// <summary>Ends a wait that has become pointless, or that holds up a stop.</summary>
    protected void CheckPatience()
    {
        ThrowIfFailed();
        if (Connection.IsStopOverdue(_stopping))
        {
            throw new TopicException($"Some records may not have been written. {Connection.Unreachable(Connection.Options.ConnectTimeout, nameof(TopicOptions.ConnectTimeout), cause: null).Message}");
        }
    }

    private TopicException Lost(string topic, KafkaException error)
    {
        string detail = error.Error.Code == ErrorCode.Local_MsgTimedOut ? $" It was not taken within {nameof(TopicOptions.OutageTimeout)}, or its transaction's time. {Connection.LastError}" : "";
        return new($"A record cannot be written to {topic}: {error.Error.Reason}.{detail}".TrimEnd(), error);
    }

    private Action<DeliveryReport<byte[]?, byte[]?>> CheckAndTell(Action<long> onStored) => report =>
    {
        Check(report);
        onStored(report.Offset);
    };

    private void Check(DeliveryReport<byte[]?, byte[]?> report)
    {
        if (report.Error.IsError && _failure is null)
        {
            _failure = Lost(report.Topic, new KafkaException(report.Error));
            _onFailure?.Invoke(_failure);
        }
    }

    private void ThrowIfFailed()
    {
        if (_failure is { } failure)
        {
            throw failure;
        }
    }
}
