namespace Tickwire.Gateway;

/// <summary>One series: a channel, or one key of a basket.</summary>
internal sealed class Lane(GatewayChannel channel, string? key, int index)
{
    public GatewayChannel Channel => channel;

    public string? Key => key;

    /// <summary>Its place among its channel's lanes.</summary>
    public int Index => index;

    public string Name => key is null ? channel.Name : $"{channel.Name}/{key}";

    /// <summary>Gives the ticks that some records make: one for a list channel, and otherwise one each.</summary>
    public IEnumerable<Tick> TicksOf(Record[] records) =>
        (channel.IsList && records.Length > 0 ? [records] : records.Chunk(1)).Select(part => new Tick(this, channel.ValueOf(part), part));
}
