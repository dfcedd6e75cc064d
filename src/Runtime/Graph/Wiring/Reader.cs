namespace Tickwire.Graph;

/// <summary>One node's reading of one edge.</summary>
/// <remarks>Most readers are only a bit that their edge sets. One that needs more, or has been switched, is a listener, and is called.</remarks>
internal sealed class Reader(GraphNode node, Edge edge, string name, bool isActive)
{
    private bool _isActive = isActive;
    private bool _hasBit;

    public GraphNode Node => node;

    public Edge Edge => edge;

    public string Name => name;

    public IBasket? Basket { get; init; }

    /// <summary>Its position in its basket.</summary>
    public int Index { get; init; }

    public bool StartsPassive { get; } = !isActive;

    /// <summary>Its position among its edge's listeners, or -1.</summary>
    public int ListenerIndex { get; set; } = -1;

    /// <summary>How much history it has asked for.</summary>
    public HistoryDepth Depth { get; set; } = HistoryDepth.Newest;

    public void Attach()
    {
        _hasBit = _isActive && Basket is null && edge.Producer.Scope == node.Scope && edge.TryAddBit(node.Position);
        if (!_hasBit && (_isActive || Basket is not null))
        {
            edge.AddListener(this);
        }
    }

    public void Notify()
    {
        Basket?.NoteTick(Index);
        if (_isActive)
        {
            node.Wake();
        }
    }

    public void SetActive(bool isActive)
    {
        node.CheckRunning(name, "made active or passive");
        if (isActive == _isActive)
        {
            return;
        }

        _isActive = isActive;
        if (_hasBit)
        {
            edge.RemoveBit(node.Position);
            _hasBit = false;
        }

        if (isActive && ListenerIndex < 0)
        {
            edge.AddListener(this);
        }
    }

    public InvalidOperationException NotValid() => new($"The input '{name}' has not ticked yet. Check IsValid before reading it.");
}
