namespace Tickwire.Gateway;

/// <summary>What a dashboard's tables are filled from, by their names.</summary>
internal sealed class TableSources
{
    public TableSources(Dashboard options, GatewayRuntime gateway)
    {
        MaxRows = options.MaxRows;
        foreach (var served in gateway.Channels.Where(served => served.Channel.Owner.SelectChannels(options.Tables).Contains(served.Channel)))
        {
            served.Ticked += (Channels[served.Channel.Name] = new RecentRows(MaxRows)).Add;
        }

        States = gateway.States.Where(state => Channels.ContainsKey(state.Channel.Name)).ToDictionary(state => $"state/{state.Name}");
    }

    public int MaxRows { get; }

    public Dictionary<string, RecentRows> Channels { get; } = [];

    public Dictionary<string, StateStore> States { get; }

    public IEnumerable<string> Names => Channels.Keys.Concat(States.Keys);
}
