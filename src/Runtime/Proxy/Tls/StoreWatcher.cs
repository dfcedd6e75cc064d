namespace Tickwire.Proxy;

/// <summary>Reads key stores again when they change. One that has gone bad, as while it is half written, leaves the last good one in use.</summary>
internal sealed class StoreWatcher(ILogger logger)
{
    private readonly List<Action> _checks = [];

    /// <returns>The way to the current content.</returns>
    /// <exception cref="ProxyConfigurationException">The store cannot be used now.</exception>
    public Func<T> Watch<T>(KeyStore store, Func<KeyStore, T> read)
    {
        string seen = store.Fingerprint();
        var current = read(store);
        _checks.Add(() =>
        {
            if (store.Fingerprint() is var found && found == seen)
            {
                return;
            }

            seen = found;
            try
            {
                current = read(store);
                Log.StoreReloaded(logger, store.Path);
            }
            catch (ProxyConfigurationException error)
            {
                Log.StoreKept(logger, error.Message);
            }
        });
        return () => current;
    }

    public void Check() => _checks.ForEach(check => check());
}
