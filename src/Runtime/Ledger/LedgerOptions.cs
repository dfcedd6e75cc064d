namespace Tickwire.Ledger;

/// <summary>The settings and limits of a ledger. In an application, the configuration section <c>Ledger</c> overrides them.</summary>
public sealed class LedgerOptions
{
    /// <summary>The value of <see cref="Database"/> for a ledger that lasts as long as its object.</summary>
    public const string InMemory = ":memory:";

    /// <summary>The ledger's id, which its database and every token must have. The default is <c>ledger</c>.</summary>
    public string Id { get; set; } = "ledger";

    /// <summary>A SQLite file, a PostgreSQL connection string (one with <c>Host=</c>) or URL, or <see cref="InMemory"/>. The default is <c>ledger.db</c>.</summary>
    public string Database { get; set; } = "ledger.db";

    /// <summary>The clock. Ledger time follows it, and never goes back.</summary>
    public TimeProvider TimeProvider { get; set; } = TimeProvider.System;

    /// <summary>How long a command id is remembered. The default is a day.</summary>
    public TimeSpan DeduplicationPeriod { get; set; } = TimeSpan.FromDays(1);

    /// <summary>How soon a reader that waits notices another process's transaction. The default is 100 ms.</summary>
    public TimeSpan PollInterval { get; set; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The largest payload, in the tagged format. The default is 1 MiB.</summary>
    public int MaxContractBytes { get; set; } = 1 << 20;

    /// <summary>The most creates, exercises and fetches in one transaction. The default is 100,000, and the most is 1,048,576.</summary>
    public int MaxActions { get; set; } = 100_000;

    /// <summary>How deep choices may exercise further choices. The default is 64.</summary>
    public int MaxDepth { get; set; } = 64;

    /// <summary>How many commands may wait for their turn. The default is 10,000.</summary>
    public int MaxPendingCommands { get; set; } = 10_000;

    /// <summary>The text, of 32 bytes or more, that verifies HS256 tokens. There is no default.</summary>
    public string? JwtSecret { get; set; }

    /// <summary>In place of a secret, the address of the keys that verify tokens. It must be HTTPS, unless it is on loopback.</summary>
    public Uri? JwksAddress { get; set; }

    /// <summary>The <c>iss</c> that tokens must have, or null for any.</summary>
    public string? JwtIssuer { get; set; }

    /// <summary>The <c>aud</c> that tokens must have, or null for any.</summary>
    public string? JwtAudience { get; set; }

    /// <summary>What template ids start with in the API's replies. The default is a hash of the ledger's id.</summary>
    public string? PackageId { get; set; }

    /// <summary>The longest HTTP body. The default is 16 MiB.</summary>
    public int MaxBodyBytes { get; set; } = 16 << 20;

    /// <summary>The longest WebSocket message. The default is 4 MiB.</summary>
    public int MaxMessageBytes { get; set; } = 4 << 20;

    /// <summary>How often a stream without events says where it is. The default is 5 seconds.</summary>
    public TimeSpan HeartbeatInterval { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>Checks the settings, and gives a copy that nobody else can change.</summary>
    internal LedgerOptions Frozen()
    {
        (string Name, bool IsValid, string Rule)[] checks =
        [
            (nameof(Id), !string.IsNullOrWhiteSpace(Id), "must not be empty"),
            (nameof(Database), !string.IsNullOrWhiteSpace(Database), "must not be empty"),
            (nameof(TimeProvider), TimeProvider is not null, "must not be null"),
            (nameof(DeduplicationPeriod), DeduplicationPeriod > TimeSpan.Zero, "must be positive"),
            (nameof(PollInterval), IsInterval(PollInterval), "must be from 1 ms to an hour, in the form 00:00:00.1"),
            (nameof(HeartbeatInterval), IsInterval(HeartbeatInterval), "must be from 1 ms to an hour, in the form 00:00:05"),
            (nameof(MaxActions), MaxActions is > 0 and <= ActionId.PerTransaction, $"must be from 1 to {ActionId.PerTransaction}"),
            (nameof(MaxDepth), MaxDepth is > 0 and <= 1000, "must be from 1 to 1000"),
            (nameof(PackageId), PackageId is null || (PackageId.Length > 0 && !PackageId.Contains(':')), "must be text without a colon"),
            .. new[] { (nameof(MaxContractBytes), MaxContractBytes), (nameof(MaxPendingCommands), MaxPendingCommands), (nameof(MaxBodyBytes), MaxBodyBytes), (nameof(MaxMessageBytes), MaxMessageBytes) }
                .Select(limit => (limit.Item1, limit.Item2 is > 0 and <= 1 << 30, $"must be from 1 to {1 << 30}")),
        ];
        return checks.Where(check => !check.IsValid).Select(check => $"Ledger:{check.Name} {check.Rule}.").ToList() is [_, ..] problems
            ? throw new LedgerException(LedgerRule.Configuration, string.Join(' ', problems))
            : (LedgerOptions)MemberwiseClone();

        static bool IsInterval(TimeSpan span) => span >= TimeSpan.FromMilliseconds(1) && span <= TimeSpan.FromHours(1);
    }
}
