namespace Tickwire.Proxy.Protection;

/// <summary>Holds master keys. Each method throws <see cref="KeyFault"/> for a failure that it foresees.</summary>
internal interface IKeyService
{
    Task<(byte[] Secret, byte[] Wrapped)> MakeAsync(KeyOrder order, CancellationToken cancellation);

    Task<byte[]> UnwrapAsync(WrappedKey key, CancellationToken cancellation);
}

/// <summary>Why a key cannot be had. Clients and logs see the cause, so it holds nothing that a service sent.</summary>
/// <param name="cause">The cause.</param>
/// <param name="isOutage">Whether the key may be sound, so that the client should try again.</param>
internal sealed class KeyFault(string cause, bool isOutage) : Exception(cause)
{
    public bool IsOutage => isOutage;

    /// <summary>Gives an error that producers and consumers alike retry, or else the one for a record that never will do.</summary>
    public Refusal ToRefusal(KafkaError lasting) => new(isOutage ? KafkaError.KafkaStorageError : lasting, $"A key cannot be used: {Message}.");
}
