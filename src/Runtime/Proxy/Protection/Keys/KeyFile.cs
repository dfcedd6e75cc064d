using System.Security.Cryptography;

namespace Tickwire.Proxy.Protection;

/// <summary>Master keys in a file, which other nodes may share. It only grows, and a key is on disk before it is used.</summary>
internal sealed class KeyFile(ProxyServices proxy) : IKeyService
{
    /// <summary>Once the file has so many keys, a name that comes from a record makes no more.</summary>
    public const int Capacity = 10_000;

    private const int Format = 1;

    private volatile Content? _content;
    private Task _lastChange = Task.CompletedTask;
    private int _rotations;

    /// <summary>Counts this node's rotations, after which data keys are made afresh.</summary>
    public int Rotations => Volatile.Read(ref _rotations);

    // To replace a link would part this node's keys from those of the others.
    private FileInfo Location => new FileInfo(proxy.Settings.KeyFilePath) is var file && file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

    /// <summary>Gives each key's versions.</summary>
    /// <exception cref="ProxyConfigurationException">The file cannot be read.</exception>
    public ILookup<string, MasterKey> Read()
    {
        var file = Location;
        var stamp = file.Exists ? (file.LastWriteTimeUtc, file.Length) : default;
        if (_content is { } known && known.Stamp == stamp)
        {
            return known.Keys;
        }

        // Keys that were made in its place would share their names with the lost ones, and the two files could never be joined.
        if (!file.Exists && _content?.Keys.Count > 0)
        {
            throw new ProxyConfigurationException($"{file.FullName}: It has gone. Put it back, or restart the proxy to begin with new keys.");
        }

        var keys = Load(file.FullName);
        if (keys.Count > 0)
        {
            // The node that wrote it may not have got so far.
            PrivateFile.FlushFolder(file.FullName);
        }

        return (_content = new Content(stamp, keys.ToLookup(key => key.Name))).Keys;
    }

    public async Task<(byte[] Secret, byte[] Wrapped)> MakeAsync(KeyOrder order, CancellationToken cancellation)
    {
        string name = order.Master.Name;
        var master = Read()[name].MaxBy(key => key.Version) ?? await AddAsync(name, (latest, count) =>
            latest ?? (!order.IsFromRecord || count < Capacity ? MasterKey.Make(name, 1) : throw new KeyFault($"the key file has {Capacity} keys, and records can add no more", isOutage: false)));
        byte[] secret = RandomNumberGenerator.GetBytes(order.Size);
        return (secret, master!.Wrap(secret));
    }

    public Task<byte[]> UnwrapAsync(WrappedKey key, CancellationToken cancellation) => Task.FromResult(
        Read()[key.Master.Name].FirstOrDefault(master => master.Version == MasterKey.VersionOf(key.Bytes))?.Unwrap(key.Bytes)
        ?? throw new KeyFault("the key file does not have the record's master key", isOutage: false));

    /// <returns>The new version, or null if there is no such key.</returns>
    public async Task<int?> RotateAsync(string name)
    {
        var made = Read().Contains(name) ? await AddAsync(name, (latest, _) => latest is null ? null : MasterKey.Make(name, latest.Version + 1)) : null;
        Interlocked.Increment(ref _rotations);
        return made?.Version;
    }

    private static List<MasterKey> Load(string path) => PrivateFile.Read(path, Format, file =>
    {
        var keys = (file.Sections("keys") ?? throw file.Missing("keys")).Select(MasterKey.Read).ToList();
        return keys.CountBy(key => (key.Name, key.Version)).FirstOrDefault(count => count.Value > 1).Key is ({ } name, var version)
            ? throw file.Fault("keys", $"Version {version} of '{name}' is there twice")
            : keys;
    }) ?? [];

    /// <summary>Stores the key that a function chooses, given the name's latest version and the number of keys.</summary>
    private async Task<MasterKey?> AddAsync(string name, Func<MasterKey?, int, MasterKey?> choose)
    {
        // This node's changes queue here, since the file's lock is polled for.
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref _lastChange, turn.Task);
        try
        {
            string path = Location.FullName;
            using var held = await PrivateFile.LockAsync(path);
            var keys = Load(path);
            var chosen = choose(keys.Where(key => key.Name == name).MaxBy(key => key.Version), keys.Count);
            if (chosen is not null && !keys.Contains(chosen))
            {
                Save(path, [.. keys, chosen]);
                ProtectionLog.MasterKeyMade(proxy.Logger, chosen.Version, name, path);

                // From here on, the file is missed if it goes.
                Read();
            }

            return chosen;
        }
        finally
        {
            turn.SetResult();
        }
    }

    private static void Save(string path, List<MasterKey> keys) => PrivateFile.Replace(path, json =>
    {
        json.WriteStartObject();
        json.WriteNumber("format", Format);
        json.WriteStartArray("keys");
        keys.ForEach(key => key.Write(json));
        json.WriteEndArray();
        json.WriteEndObject();
    });

    private sealed record Content((DateTime Written, long Length) Stamp, ILookup<string, MasterKey> Keys);
}
