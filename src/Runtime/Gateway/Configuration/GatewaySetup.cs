namespace Tickwire.Gateway;

/// <summary>What code has said about a gateway, before configuration has.</summary>
internal sealed record GatewaySetup(Type ChannelsType, Action<GatewayOptions>? Configure)
{
    public List<ModuleEntry> Modules { get; } = [];

    public List<Type> ModuleTypes { get; } = [];
}

/// <summary>A module that is yet to be made, or to be configured.</summary>
internal sealed record ModuleEntry(Type Type, string? Name, GatewayModule? Instance, Action<GatewayModule>? Configure);
