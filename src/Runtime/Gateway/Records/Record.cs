namespace Tickwire.Gateway;

/// <summary>A struct on a channel, with its id and its timestamp. It is serialized when someone first asks, and never on the graph's thread.</summary>
internal sealed class Record
{
    private const int BytesPerCost = 4096;

    private readonly RecordType _type;
    private readonly DateTime _timestamp;
    private byte[]? _json;

    public Record(RecordType type, IStruct value, DateTime timestamp, string? id = null, int size = 0)
    {
        var own = type.OwnStampOf(value);
        (_type, Value, _timestamp, Cost) = (type, value, timestamp, CostOf(size));
        Id = own.IdOf(value) ?? id ?? (own.TakesId ? Stamp.NewId() : null);
    }

    public IStruct Value { get; }

    /// <summary>Null only where the struct has an id of its own that is no string, and has no value for it.</summary>
    public string? Id { get; }

    /// <summary>What it counts for in a limit on records.</summary>
    public int Cost { get; }

    public byte[] Json
    {
        get
        {
            lock (this)
            {
                return _json ??= Serialize(BodyFormat.Json);
            }
        }
    }

    public static int CostOf(int size) => 1 + (size / BytesPerCost);

    public byte[] In(BodyFormat format) => format == BodyFormat.Json ? Json : Serialize(format);

    private byte[] Serialize(BodyFormat format)
    {
        var (own, stamp, body) = (_type.OwnStampOf(Value), new Stamp(), _type.Write(Value, format));
        if (own.ShowsId(Value))
        {
            stamp.Id = Id;
        }

        if (own.ShowsTimestamp(Value))
        {
            stamp.Timestamp = Stamp.TextOf(_timestamp);
        }

        // A field that is null would otherwise come twice.
        if ((stamp.HasId && own.Id is not null) || (stamp.HasTimestamp && own.Timestamp is not null))
        {
            body = format.Object([.. format.Members(body).Where(member => !(stamp.HasId && Stamp.IsId(member.Name)) && !(stamp.HasTimestamp && Stamp.IsTimestamp(member.Name)))]);
        }

        return format.Join(format.Write(stamp), body);
    }
}
