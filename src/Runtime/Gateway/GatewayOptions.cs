using System.ComponentModel.DataAnnotations;

namespace Tickwire.Gateway;

/// <summary>The settings and limits of a gateway. The configuration section <c>Gateway</c> overrides them.</summary>
public sealed class GatewayOptions
{
    /// <summary>The name on its pages and in its OpenAPI document.</summary>
    [Required]
    public string Title { get; set; } = "Tickwire gateway";

    /// <summary>The path that the API is under. The default is <c>/api/v1</c>.</summary>
    [Required]
    [RegularExpression("(/[A-Za-z0-9._~-]+)+", ErrorMessage = "It must be a path such as /api/v1.")]
    public string Prefix { get; set; } = "/api/v1";

    /// <summary>The channels that the web can see. The default is all.</summary>
    [Required]
    public ChannelSelection Serve { get; set; } = ChannelSelection.All;

    /// <summary>Whether to refuse sends and the control <c>shutdown</c>.</summary>
    public bool ReadOnly { get; set; }

    /// <summary>The folder that <c>/outputs</c> serves, or null for none.</summary>
    public string? OutputsFolder { get; set; }

    /// <summary>The first instant of the run, or null for now. From a time in the past, it replays and then goes live.</summary>
    public DateTimeOffset? StartTime { get; set; }

    /// <summary>The last instant of the run, after which the application stops, or null for none.</summary>
    public DateTimeOffset? EndTime { get; set; }

    /// <summary>A time before which modules' ticks are dropped and sends are refused. A module's own time wins over it.</summary>
    public DateTimeOffset? BlockSetsUntil { get; set; }

    /// <summary>The settings of the graph.</summary>
    [Required]
    public GraphOptions Graph { get; set; } = new();

    /// <summary>Who may do what.</summary>
    public GatewayAccess Access { get; } = new();

    /// <summary>The limits.</summary>
    public GatewayLimits Limits { get; } = new();

    /// <summary>How often the WebSocket channel <c>heartbeat</c> ticks. The default is every second.</summary>
    [Duration]
    public TimeSpan HeartbeatInterval { get; set; } = TimeSpan.FromSeconds(1);
}
