using System.ComponentModel.DataAnnotations;

namespace Tickwire.Gateway;

/// <summary>The limits of a gateway. Where they count records, each counts once more for each 4 KiB of its size.</summary>
public sealed class GatewayLimits
{
    /// <summary>The longest HTTP body. A longer one gets a 413. The default is 16 MiB.</summary>
    [Range(1, 1 << 30)]
    public int MaxBodyBytes { get; set; } = 16 << 20;

    /// <summary>The longest WebSocket message. A longer one closes its socket. The default is 4 MiB.</summary>
    [Range(1, 1 << 30)]
    public int MaxMessageBytes { get; set; } = 4 << 20;

    /// <summary>How many sent records may wait for the graph. A further send gets a 429. The default is 100,000.</summary>
    [Range(1, 1 << 30)]
    public int MaxQueuedRecords { get; set; } = 100_000;

    /// <summary>How many records may wait for one WebSocket client before it is closed. The default is 500,000.</summary>
    [Range(1, 1 << 30)]
    public int MaxClientBacklog { get; set; } = 500_000;

    /// <summary>How many of a channel's newest records <c>lookup</c> finds. The default is 100,000.</summary>
    [Range(0, 1 << 30)]
    public int MaxLookupRecords { get; set; } = 100_000;

    /// <summary>How many keys a state holds. Past it, those that ticked longest ago are dropped, with a warning. The default is 2,000,000.</summary>
    [Range(1, int.MaxValue)]
    public int MaxStateKeys { get; set; } = 2_000_000;

    /// <summary>How long a WebSocket client, or one that reads a state, may take nothing before it is closed. The default is 10 seconds.</summary>
    [Duration]
    public TimeSpan SlowClientTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>How long a request waits for the graph or for its turn before it gets a 503. The default is 30 seconds.</summary>
    [Duration]
    public TimeSpan BusyTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long <c>next</c> waits, unless it is given a timeout. The default is 5 minutes.</summary>
    [Duration]
    public TimeSpan NextTimeout { get; set; } = TimeSpan.FromMinutes(5);
}
