using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Gateway;

/// <summary>The types that a channel's property can have, by their names after "Gateway".</summary>
internal enum ChannelKind
{
    Channel,
    ListChannel,
    Basket,
}

/// <summary>One property of a <c>[Channels]</c> class.</summary>
/// <param name="Property">Its name in C#.</param>
/// <param name="Name">Its name in routes.</param>
/// <param name="Kind">What it is.</param>
/// <param name="TypeArguments">Its type arguments, with their brackets.</param>
/// <param name="Declared">What the implementing half of the property must repeat.</param>
internal sealed record Channel(string Property, string Name, ChannelKind Kind, string TypeArguments, PartialProperty Declared)
{
    /// <summary>Whether it has been reported, and is implemented only to spare further errors.</summary>
    public bool IsBroken { get; init; }

    public bool IsPublic { get; init; }

    public bool IsSendable { get; init; }

    public bool IsOmittedFromLookup { get; init; }

    public EquatableArray<string> Keys { get; init; }

    public EquatableArray<ChannelState> States { get; init; }
}

internal sealed record ChannelState(string? Name, EquatableArray<string> Keys);

/// <summary>One <c>[Channels]</c> class.</summary>
/// <param name="Home">Where its generated half goes.</param>
/// <param name="Channels">Its own channels, in declaration order.</param>
/// <param name="HasBaseType">Whether it derives from <c>ChannelSet</c> already.</param>
/// <param name="Inherited">The nearest base class that has channels, or null.</param>
/// <param name="DisabledWarnings">Warnings that naming its obsolete or experimental members would raise.</param>
internal sealed record ChannelsModel(PartialType Home, EquatableArray<Channel> Channels, bool HasBaseType, string? Inherited, EquatableArray<string> DisabledWarnings);
