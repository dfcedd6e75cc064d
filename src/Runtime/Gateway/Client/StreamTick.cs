namespace Tickwire.Gateway;

/// <summary>One tick, as a WebSocket brings it.</summary>
/// <typeparam name="T">The struct.</typeparam>
/// <param name="Key">The basket's key, or null.</param>
/// <param name="Records">The records, which are one unless the channel is of lists.</param>
public sealed record StreamTick<T>(string? Key, IReadOnlyList<Stamped<T>> Records)
    where T : IStruct<T>;
