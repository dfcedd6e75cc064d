namespace Tickwire.Gateway;

/// <summary>Reads a send, from REST or from a WebSocket, into what is to tick.</summary>
internal sealed class Sender(GatewayRuntime gateway)
{
    /// <summary>Finds a channel that takes sends now.</summary>
    /// <exception cref="Refusal">There is none.</exception>
    public ServedChannel Open(string name)
    {
        var channel = gateway.FindChannel(name) is { TakesSends: true } found ? found : throw Refusal.NotFound("Channel", name);
        return new[] { gateway.Options.BlockSetsUntil, gateway.Options.StartTime }.Max() is { } until && gateway.Time.GetUtcNow() < until
            ? throw Refusal.Unavailable($"The channel {channel.Channel.Name} is blocked until {until.UtcDateTime:O}")
            : channel;
    }

    /// <summary>Reads records for a lane, or for a whole basket by key.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="key">A basket's key, or null.</param>
    /// <param name="body">One whole value.</param>
    /// <param name="format">Its format.</param>
    /// <param name="member">What an error calls the body.</param>
    /// <exception cref="Refusal">The key or the body is wrong.</exception>
    public Parcel Read(ServedChannel channel, string? key, ReadOnlyMemory<byte> body, BodyFormat format, string member)
    {
        var reader = new RecordReader(channel.Channel.Type, format, gateway.Time.GetUtcNow(), gateway.Options.Limits.MaxQueuedRecords);
        if (LaneOf(channel, key, ["path", "key"]) is { } lane)
        {
            return new Parcel([(lane, reader.ReadAll(body, [member]))]);
        }

        var lanes = new List<Lane>();
        var keys = new HashSet<string>();
        var records = reader.ReadByKey(body, [member], name => lanes.Add(keys.Add(name) ? LaneOf(channel, name, [member, Refusal.Quote(name)])! : throw Refusal.Invalid([member, name], "the key comes twice")));
        return new Parcel([.. lanes.Zip(records)]);
    }

    private static Lane? LaneOf(ServedChannel channel, string? key, object[] location) => key is not null && channel.Channel.HasEnumKeys && channel.Channel.FindLane(key) is null
        ? throw Refusal.Invalid(location, $"the key must be one of {string.Join(", ", channel.Channel.KeyNames)}")
        : channel.LaneOf(key);
}

/// <summary>The records of one send, by lane.</summary>
internal sealed record Parcel((Lane Lane, Record[] Records)[] Parts)
{
    public IEnumerable<Record> Records => Parts.SelectMany(part => part.Records);

    public IEnumerable<IEnumerable<Tick>> Ticks => Parts.Select(part => part.Lane.TicksOf(part.Records));
}
