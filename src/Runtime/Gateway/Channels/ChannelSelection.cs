namespace Tickwire.Gateway;

/// <summary>Some of a gateway's channels, by their names or those of their properties. In configuration it is a list, or <c>Include</c> and <c>Exclude</c>.</summary>
public sealed record ChannelSelection
{
    /// <summary>Every channel.</summary>
    public static ChannelSelection All { get; } = new();

    /// <summary>No channel.</summary>
    public static ChannelSelection None { get; } = Of();

    /// <summary>The channels, or null for all.</summary>
    public IReadOnlyList<string>? Include { get; init; }

    /// <summary>The channels to leave out, even if they are included.</summary>
    public IReadOnlyList<string> Exclude { get; init => field = value ?? []; } = [];

    /// <summary>Selects some channels, in this order.</summary>
    public static ChannelSelection Of(params string[] names) => new() { Include = [.. names] };

    /// <summary>Leaves some more channels out.</summary>
    public ChannelSelection Except(params string[] names) => this with { Exclude = [.. Exclude, .. names] };
}
