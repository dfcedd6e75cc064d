namespace Tickwire.Gateway;

/// <summary>A channel or a basket, whatever its records are.</summary>
public abstract class GatewayChannel
{
    private readonly List<Lane> _lanes = [];
    private readonly Dictionary<string, Lane> _lanesByKey = [];

    private protected GatewayChannel(ChannelSet owner, string name, RecordType type, bool isBasket)
    {
        (Owner, Name, Type, IsBasket) = (owner, name, type, isBasket);
        IsKeptForLookup = !type.OwnStamp.IsOmittedFromLookup;
        if (!isBasket)
        {
            _lanes.Add(new Lane(this, key: null, index: 0));
        }
    }

    /// <summary>Its name in routes and in configuration.</summary>
    public string Name { get; }

    /// <summary>Describes its records.</summary>
    public StructMetadata Metadata => Type.Metadata;

    /// <summary>Whether it has a series for each of its keys.</summary>
    public bool IsBasket { get; }

    /// <summary>Whether each tick is a list of records.</summary>
    public virtual bool IsList => false;

    /// <summary>Whether the web may send to it, as declared so far.</summary>
    public bool IsSendable { get; private set; }

    /// <summary>A basket's keys as routes spell them, and otherwise none.</summary>
    public IReadOnlyList<string> KeyNames => [.. _lanes.Select(lane => lane.Key).OfType<string>()];

    internal ChannelSet Owner { get; }

    internal RecordType Type { get; }

    internal IReadOnlyList<Lane> Lanes => _lanes;

    internal List<StateDefinition> States { get; } = [];

    internal bool IsServed { get; set; } = true;

    internal bool IsKeptForLookup { get; private set; }

    internal virtual bool HasEnumKeys => false;

    /// <summary>Lets the web send records to it, as <see cref="SendableAttribute"/> does.</summary>
    public void AllowSend()
    {
        Owner.CheckNotWired();
        IsSendable = true;
    }

    /// <summary>Keeps its records from being held for <c>lookup</c>, as <see cref="OmitFromLookupAttribute"/> does.</summary>
    public void OmitFromLookup()
    {
        Owner.CheckNotWired();
        IsKeptForLookup = false;
    }

    /// <summary>Keeps its last record for each tuple of some fields' values, as <see cref="StateAttribute"/> does.</summary>
    /// <param name="keys">The fields, whose paths may be dotted. With none, the key is the id.</param>
    /// <param name="name">The state's name in routes. The default is the channel's.</param>
    public void AddState(IEnumerable<string> keys, string? name = null)
    {
        Owner.CheckNotWired();
        States.Add(new StateDefinition(ChannelNames.Check(name ?? Name), this, [.. keys.DefaultIfEmpty(Stamp.IdMember)]));
    }

    /// <summary>Gives an edge of each tick's records, for a module that works on channels of any type.</summary>
    /// <param name="key">A basket's key.</param>
    /// <exception cref="KeyNotFoundException">It has no such key.</exception>
    public Edge<IReadOnlyList<IStruct>> GetRecords(string? key = null) =>
        Owner.Wiring.Get(LaneOf(key)).Select(IReadOnlyList<IStruct> (tick) => Array.ConvertAll(tick.Records, record => record.Value)).Named("Records");

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Lane? FindLane(string? key) => key is null ? (IsBasket ? null : _lanes[0]) : _lanesByKey.GetValueOrDefault(key);

    internal Lane LaneOf(string? key) => FindLane(key) ?? throw new KeyNotFoundException(
        key is null ? $"The basket '{Name}' needs a key." : IsBasket ? $"The basket '{Name}' has no key '{key}'. A module adds keys in DeclareChannels." : $"The channel '{Name}' is no basket, so it has no key '{key}'.");

    /// <summary>Gives what modules see of a tick's records.</summary>
    internal virtual object ValueOf(Record[] records) => records[0].Value;

    /// <summary>Gives what modules see of a tick of one record.</summary>
    internal virtual object ValueOf(IStruct record) => record;

    internal virtual IReadOnlyList<IStruct> RecordsOf(object value) => [(IStruct)value];

    private protected void AddKey(string key)
    {
        if (!_lanesByKey.ContainsKey(key))
        {
            _lanes.Add(_lanesByKey[key] = new Lane(this, key, _lanes.Count));
        }
    }
}
