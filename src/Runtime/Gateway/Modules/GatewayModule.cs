using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Gateway;

/// <summary>A part of a gateway. Dependency injection makes it, and configuration sets its public properties.</summary>
/// <remarks>Derive from <see cref="GatewayModule{TChannels}"/>.</remarks>
public abstract class GatewayModule
{
    /// <summary>Makes a module that is named after its class.</summary>
    protected GatewayModule() => ModuleName = ClassName;

    /// <summary>Whether to leave it out.</summary>
    public bool Disabled { get; set; }

    /// <summary>The channels that something must set if it gets them. The others may never tick. The default is all.</summary>
    [Required]
    public ChannelSelection Requires { get; set; } = ChannelSelection.All;

    /// <summary>A time before which the ticks that it sets are dropped. The default is the gateway's.</summary>
    public DateTimeOffset? BlockSetsUntil { get; set; }

    /// <summary>What errors and configuration call it.</summary>
    internal string ModuleName { get; set; }

    internal string ClassName => GetType().Name.Split('`')[0];

    internal abstract Type ChannelsType { get; }

    /// <summary>Adds routes of its own. Those that only read need the gateway's permission to read, and others that to send.</summary>
    /// <param name="api">The routes under the API's prefix.</param>
    public virtual void MapRoutes(IEndpointRouteBuilder api)
    {
    }

    /// <summary>Runs once the graph has stopped, beside the other modules'.</summary>
    /// <param name="cancellationToken">Is cancelled when the host will wait no longer.</param>
    public virtual Task ShutdownAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Adds routes outside the API's prefix, before the graph starts.</summary>
    internal virtual void MapPages(IEndpointRouteBuilder routes, GatewayRuntime gateway)
    {
    }

    internal abstract void DeclareOn(ChannelSet channels);

    internal abstract void ConnectTo(ChannelSet channels, TickGraph graph);
}
