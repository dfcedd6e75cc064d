namespace Tickwire.Proxy.Protection;

/// <summary>One interceptor's way to data keys, from its <c>kmsConfig</c>.</summary>
internal sealed class KeyRing
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly ProxyServices _proxy;
    private readonly Allowance _calls;
    private readonly TimeSpan _lifetime;
    private Generation? _generation;
    private long _serial;

    public KeyRing(ConfigReader plugin, ProxyServices proxy)
    {
        var config = plugin.Section("kmsConfig");
        _proxy = proxy;
        _lifetime = TimeSpan.FromMilliseconds(config?.Number("keyTtlMs", 0, (long)TimeSpan.FromDays(366).TotalMilliseconds) ?? 3_600_000);
        _calls = new Allowance(config?.Number("maxCallsPerSecond", 1, int.MaxValue) ?? 100, TimeSpan.FromSeconds(1), proxy.Time);
        Vault = config?.Section("vault") is { } vault ? new VaultTransit(vault) : null;
        Aws = config?.Section("aws") is { } aws ? new AwsKms(aws) : null;

        // A damaged file is better found now than by the first record.
        proxy.Plugins.KeyFile.Read();
    }

    public VaultTransit? Vault { get; }

    public AwsKms? Aws { get; }

    private KeyCache Cache
    {
        get
        {
            int rotations = _proxy.Plugins.KeyFile.Rotations;
            return (_generation is { } known && known.Rotations == rotations ? known : _generation = new Generation(rotations, new KeyCache(_lifetime, _proxy.Time))).Cache;
        }
    }

    /// <summary>Numbers a record. Only the ring that made a data key encrypts with it, so no nonce comes twice.</summary>
    public long NextSerial() => Interlocked.Increment(ref _serial);

    /// <param name="wanted">A <see cref="KeyOrder"/> or a <see cref="WrappedKey"/>.</param>
    /// <param name="mayCall">Whether a key service may be asked.</param>
    /// <returns>Null if it would have to be.</returns>
    public Task<(KeyOutcome Outcome, long Time)>? Get(object wanted, bool mayCall) => Cache.Find(wanted) ?? (mayCall ? Start(wanted) : null);

    // Clients can name keys without end. A key that the settings name is never held up by them.
    private Task<(KeyOutcome, long)> Start(object wanted) => wanted is KeyOrder { IsFromRecord: false } || _calls.TrySpend(1) == TimeSpan.Zero
        ? Cache.FindOrLoad(wanted, () => LoadAsync(wanted))
        : Task.FromResult((new KeyOutcome(null, new KeyFault("more keys are wanted than kmsConfig.maxCallsPerSecond allows", isOutage: true)), 0L));

    private async Task<KeyOutcome> LoadAsync(object wanted)
    {
        var master = (wanted as KeyOrder)?.Master ?? ((WrappedKey)wanted).Master;
        using var deadline = new CancellationTokenSource(Patience);
        try
        {
            var service = master.Home switch { KeyHome.File => _proxy.Plugins.KeyFile, KeyHome.Vault => Vault, _ => (IKeyService?)Aws }
                ?? throw new KeyFault($"the record's key is in {master.Home}, which kmsConfig does not name", isOutage: false);
            var (secret, wrapped) = wanted is WrappedKey known
                ? (await service.UnwrapAsync(known, deadline.Token).WaitAsync(deadline.Token), known.Bytes)
                : await service.MakeAsync((KeyOrder)wanted, deadline.Token).WaitAsync(deadline.Token);
            return secret.Length is 16 or 32 ? new KeyOutcome(new DataKey(secret, new WrappedKey(master, wrapped)), null) : throw new KeyFault("it is not an AES key", isOutage: false);
        }
        catch (Exception error)
        {
            // Only these are known not to quote what was sent or received.
            ProtectionLog.KeyFailed(_proxy.Logger, master.Name, error is KeyFault or ProxyConfigurationException or IOException or HttpRequestException or OperationCanceledException ? Log.Printable(error.Message) : error.GetType().Name);
            return new KeyOutcome(null, error as KeyFault ?? new KeyFault("its store does not answer, and the proxy's log has the cause", isOutage: true));
        }
    }

    private sealed record Generation(int Rotations, KeyCache Cache);
}
