namespace Tickwire.Kafka;

/// <summary>The place where compressed batches are inflated, one at a time. It takes memory from the shared pool when first needed.</summary>
public sealed class RecordBuffer : IDisposable
{
    /// <summary>The default limit on an inflated batch, 256 MiB.</summary>
    public const int DefaultMaxBytes = 256 * 1024 * 1024;

    private readonly Inflater _inflater;
    private bool _isDisposed;

    /// <summary>Makes an empty buffer.</summary>
    /// <param name="maxBytes">The most that the records of one batch may inflate to.</param>
    public RecordBuffer(int maxBytes = DefaultMaxBytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxBytes);
        MaxBytes = Math.Min(maxBytes, Array.MaxLength);
        _inflater = new Inflater(MaxBytes);
    }

    /// <summary>The most that the records of one batch may inflate to.</summary>
    public int MaxBytes { get; }

    /// <summary>Gives the memory back. Records that were inflated here must not be used afterwards.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _inflater.Dispose();
    }

    /// <summary>Inflates a batch's bytes from a position to their end.</summary>
    internal ReadOnlySpan<byte> Inflate(scoped RecordBatch batch, int start)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        string cause;
        Exception? failure = null;
        try
        {
            if (_inflater.TryInflate(batch.Compression, batch.Bytes[start..], mendLz4Header: batch.Magic == 0))
            {
                return _inflater.Output;
            }

            cause = $"the batch inflates to more than the limit of {MaxBytes} bytes";
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The libraries do not say what they raise for bad input, and it is of many types.
            failure = exception;
            cause = $"the {batch.Compression} data is corrupt ({exception.Message.TrimEnd('.')})";
        }

        throw new WireFormatException(batch.Position + start, "RecordBatch.Records", cause, failure);
    }
}
