namespace Tickwire.Proxy;

/// <summary>Why part of a request is refused.</summary>
public sealed class Refusal
{
    private const int LongestMessage = 2000;

    /// <summary>Makes one.</summary>
    /// <param name="error">The error.</param>
    /// <param name="message">The reason, which clients see in the versions that can carry one. A long one is cut.</param>
    public Refusal(KafkaError error, string message)
    {
        ArgumentOutOfRangeException.ThrowIfEqual((short)error, (short)KafkaError.None, nameof(error));
        ArgumentNullException.ThrowIfNull(message);
        (Error, Message) = (error, Log.Shortened(message, LongestMessage));
    }

    /// <summary>The error.</summary>
    public KafkaError Error { get; }

    /// <summary>The reason.</summary>
    public string Message { get; }

    internal short Code => (short)Error;
}
