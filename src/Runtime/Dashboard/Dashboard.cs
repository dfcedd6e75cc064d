using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Routing;
using Tickwire.Graph;

namespace Tickwire.Gateway;

/// <summary>The module that serves a gateway's web UI at <c>/</c>. Its properties are the UI's options.</summary>
/// <remarks>A file's path is absolute, or from the application's content root.</remarks>
public sealed class Dashboard : GatewayModule<ChannelSet>
{
    /// <summary>Makes one with a table for every served channel.</summary>
    public Dashboard(IServiceProvider services) => (Services, Requires) = (services, ChannelSelection.None);

    /// <summary>The name in its header. The default is the gateway's title.</summary>
    public string? Title { get; set; }

    /// <summary>An image file to show in place of the header's logo.</summary>
    public string? HeaderLogo { get; set; }

    /// <summary>An image file to show in the footer.</summary>
    public string? FooterLogo { get; set; }

    /// <summary>The file of a JavaScript module. Its default export is props for the page, or a function that gives them, and they win over these options.</summary>
    public string? Script { get; set; }

    /// <summary>The channels that have tables, as do their states. The default is all that are served.</summary>
    [Required]
    public ChannelSelection Tables { get; set; } = ChannelSelection.All;

    /// <summary>How many rows a table holds, on the server and in each browser. Past it the oldest go. The default is 10,000.</summary>
    [Range(1, 1_000_000)]
    public int MaxRows { get; set; } = 10_000;

    /// <summary>The layouts to offer. A browser starts with the first, and without any with a grid for each table.</summary>
    [Required]
    public IReadOnlyList<DashboardLayout> Layouts { get; set; } = [];

    /// <summary>The settings' buttons in place of the usual ones, or null to keep those.</summary>
    public IReadOnlyList<DashboardLink>? SettingsButtons { get; set; }

    /// <summary>Buttons to add to the settings.</summary>
    [Required]
    public IReadOnlyList<DashboardLink> ExtraSettingsButtons { get; set; } = [];

    /// <summary>What the shutdown button does in place of stopping the application. It needs the gateway's permission for controls.</summary>
    public Func<HttpContext, Task>? Shutdown { get; set; }

    /// <summary>The ledger to show, or null for no ledger page.</summary>
    public DashboardLedger? Ledger { get; set; }

    internal IServiceProvider Services { get; }

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        // The tables take their rows where the gateway serves them, so all that is left is to check the names.
        ArgumentNullException.ThrowIfNull(channels);
        _ = channels.SelectChannels(Tables);
    }

    internal override void MapPages(IEndpointRouteBuilder routes, GatewayRuntime gateway) => new DashboardRoutes(this, gateway).MapTo(routes);
}
