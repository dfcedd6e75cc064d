namespace Tickwire.Proxy;

/// <summary>The resources of a group of nodes, in a compacted topic.</summary>
/// <remarks>
/// Each cluster has a copy, so that nodes can start, and be told to switch, while one is down. The latest version of each resource
/// wins, and a node that finds a copy behind brings it up to date.
/// </remarks>
internal sealed class KafkaStore : IResourceStore, IDisposable
{
    // A cluster that has just gone silent holds a reading up for no longer than this.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Lock _gate = new();
    private readonly Dictionary<string, StoredEntry> _winners = [];
    private readonly Copy[] _copies;
    private readonly ProxyServices _services;
    private readonly CancellationToken _stopped;
    private IReadOnlyList<Resource>? _latest;

    public KafkaStore(ProxyServices services, NodeSettings nodes, CancellationToken stopped)
    {
        (_services, _stopped, Place) = (services, stopped, nodes.Topic("resources"));
        _copies = [.. services.Clusters.Select(cluster => new Copy(new TopicLog(cluster, Place, isKept: true), UpdateAsync))];
    }

    public string Place { get; }

    public bool IsShared => true;

    public IReadOnlyList<Resource> Latest
    {
        get
        {
            lock (_gate)
            {
                // To go on without it could pass what it is there to stop.
                return _latest ??= _copies.SelectMany(copy => copy.Last.Values).FirstOrDefault(entry => entry.Fault is not null) is { } bad
                    ? throw new ProxyConfigurationException($"{Place}: The record '{Log.Printable(bad.Record.Key)}' cannot be used. {bad.Fault}")
                    : [.. _winners.Values.Select(entry => entry.Resource).OfType<Resource>()];
            }
        }
    }

    public async Task<IReadOnlyList<Resource>> ReadAsync(CancellationToken cancellation)
    {
        // One that is known to be down is tried, and not waited for.
        var updates = _copies.Select(copy => (IsAwaited: copy.Fault is null || !HasBeenRead, Task: copy.Update.RunAsync())).ToList();
        await Task.WhenAll(updates.Where(update => update.IsAwaited).Select(update => update.Task)).WaitAsync(Patience, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();

        // A copy that is still being read may have the only sign of a deletion.
        return HasBeenRead && _copies.All(copy => copy.HasBeenRead || copy.Fault is not null)
            ? Latest
            : throw new IOException(string.Join(' ', _copies.Where(copy => !copy.HasBeenRead).Select(copy => copy.Fault ?? $"There is no answer yet for {copy.Log.Place}.")));
    }

    public async Task<IReadOnlyList<Resource>> WriteAsync(IReadOnlyList<Change> changes)
    {
        List<StoredEntry> entries;
        lock (_gate)
        {
            long now = _services.Time.GetUtcNow().ToUnixTimeMilliseconds();
            entries = [.. changes.Select(change => StoredEntry.Of(change, Math.Max(now, _winners.GetValueOrDefault(change.Key)?.Time + 1 ?? 0)))];
        }

        var failures = new List<string>();
        await foreach (var write in Task.WhenEach(_copies.Select(copy => copy.Log.AppendAsync(entries.Select(entry => entry.Record), _stopped))))
        {
            if (write.IsCompletedSuccessfully)
            {
                entries.ForEach(entry => Take(entry, copy: null));
                return Latest;
            }

            failures.Add(write.Exception?.InnerException?.Message ?? "The proxy is stopping.");
        }

        throw new IOException(string.Join(' ', failures));
    }

    public void Dispose() => Array.ForEach(_copies, copy => copy.Log.Dispose());

    private bool HasBeenRead => _copies.Any(copy => copy.HasBeenRead);

    private async Task UpdateAsync(Copy copy)
    {
        try
        {
            await copy.Log.ReadAsync(record => Take(StoredEntry.Read(record), copy), _stopped);
            Import();
            (copy.HasBeenRead, copy.Fault) = (true, null);
            if (Missing(copy) is { Count: > 0 } missing)
            {
                await copy.Log.AppendAsync(missing, _stopped);
            }
        }
        catch (Exception error) when (Link.IsLoss(error) || error is ProxyConfigurationException)
        {
            if (copy is { Fault: null, HasBeenRead: true } && !_stopped.IsCancellationRequested)
            {
                Log.StoreUnreachable(_services.Logger, error.Message);
            }

            lock (_gate)
            {
                // It will be read again from its start.
                copy.Fault = error.Message;
                copy.Last.Clear();
            }
        }
    }

    private void Take(StoredEntry entry, Copy? copy)
    {
        lock (_gate)
        {
            string key = entry.Record.Key;
            if (entry.Fault is not null || copy?.Last.GetValueOrDefault(key)?.Fault is not null)
            {
                _latest = null;
            }

            // A record with no value is how an operator takes back one that cannot be used.
            if (entry.Record.Value is null)
            {
                copy?.Last.Remove(key);
                return;
            }

            copy?.Last[key] = entry;
            if (entry.Fault is null && entry.CompareTo(_winners.GetValueOrDefault(key)) > 0)
            {
                (_winners[key], _latest) = (entry, null);
            }
        }
    }

    /// <summary>Compaction keeps the last record of a key, so that must be the winner.</summary>
    private List<LogRecord> Missing(Copy copy)
    {
        lock (_gate)
        {
            return [.. _winners.Values.Where(winner => copy.Last.GetValueOrDefault(winner.Record.Key) is var last && last?.Fault is null && last != winner && winner.CompareTo(last) > 0).Select(winner => winner.Record)];
        }
    }

    /// <summary>A node that has stood alone brings its resources to an empty topic. Any version that a node has written is later.</summary>
    private void Import()
    {
        lock (_gate)
        {
            foreach (var resource in _winners.Count == 0 && !HasBeenRead ? new FileStore(_services.Settings.StoragePath).Read() : [])
            {
                Take(StoredEntry.Of(Change.Put(resource), time: 0), copy: null);
            }
        }
    }

    private sealed class Copy
    {
        public Copy(TopicLog log, Func<Copy, Task> update) => (Log, Update) = (log, new SharedRefresh(() => update(this), spacing: TimeSpan.Zero));

        public TopicLog Log { get; }

        public SharedRefresh Update { get; }

        /// <summary>The last record of each key.</summary>
        public Dictionary<string, StoredEntry> Last { get; } = [];

        public bool HasBeenRead { get; set; }

        public string? Fault { get; set; }
    }
}
