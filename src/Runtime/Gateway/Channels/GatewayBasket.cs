namespace Tickwire.Gateway;

/// <summary>A channel with a series for each key: every member of an enum, or the strings that it is given.</summary>
/// <typeparam name="TKey">An enum, or <see cref="string"/>.</typeparam>
/// <typeparam name="T">The records.</typeparam>
public sealed class GatewayBasket<TKey, T> : GatewayChannel
    where TKey : notnull
    where T : IStruct<T>
{
    private readonly List<TKey> _keys = [];

    internal GatewayBasket(ChannelSet owner, string name)
        : base(owner, name, RecordType<T>.Instance, isBasket: true)
    {
        if (!HasEnumKeys && typeof(TKey) != typeof(string))
        {
            throw new NotSupportedException($"The basket '{name}' is keyed by {typeof(TKey).Name}, and must be by an enum or by string.");
        }

        Add(HasEnumKeys ? Enum.GetValues(typeof(TKey)).Cast<TKey>() : []);
    }

    /// <summary>The keys.</summary>
    public IReadOnlyList<TKey> Keys => _keys;

    internal override bool HasEnumKeys => typeof(TKey).IsEnum;

    /// <summary>Gives one key's series.</summary>
    /// <exception cref="KeyNotFoundException">The basket has no such key.</exception>
    public IChannelEdge<T> this[TKey key] => new Member(LaneOf(key.ToString()));

    /// <summary>Adds keys, in a module's <c>DeclareChannels</c>. Those that it has already are passed over.</summary>
    public void AddKeys(params IEnumerable<TKey> keys)
    {
        Owner.CheckDeclaring();
        Add(keys);
    }

    /// <summary>Gives every key's edge. It is enough that one of them is set.</summary>
    public IReadOnlyDictionary<TKey, Edge<T>> Get() => _keys.Zip(Owner.Wiring.GetAll<T>(this)).ToDictionary();

    /// <summary>Adds a source of ticks to each of some keys.</summary>
    public void Set<TEdge>(IEnumerable<KeyValuePair<TKey, TEdge>> edges)
        where TEdge : Edge<T>
    {
        ArgumentNullException.ThrowIfNull(edges);
        foreach (var (key, edge) in edges)
        {
            this[key].Set(edge);
        }
    }

    private void Add(IEnumerable<TKey> keys)
    {
        foreach (var key in keys.Where(key => FindLane(key.ToString()) is null))
        {
            AddKey(key.ToString() is { Length: > 0 } name ? name : throw new ArgumentException($"A key of the basket '{Name}' is empty.", nameof(keys)));
            _keys.Add(key);
        }
    }

    private sealed class Member(Lane lane) : IChannelEdge<T>
    {
        Lane IChannelEdge<T>.Lane => lane;

        public Edge<T> Get() => lane.Channel.Owner.Wiring.Get<T>(lane);

        public void Set(Edge<T> edge) => lane.Channel.Owner.Wiring.Set(lane, edge);
    }
}
