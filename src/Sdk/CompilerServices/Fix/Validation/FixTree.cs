namespace Tickwire.CompilerServices;

/// <summary>A field as it came. Without a slot, the layout has no place for it.</summary>
/// <param name="Tag">Its tag.</param>
/// <param name="Slot">Its slot. For the length of data, that is a slot of the kind <see cref="FixKind.Length"/>.</param>
/// <param name="Value">Where its value is.</param>
internal sealed record FixNode(int Tag, FixSlot? Slot, Range Value)
{
    /// <summary>For a group, the fields of each entry.</summary>
    public List<List<FixNode>> Entries { get; } = [];
}

/// <summary>Lists the fields of a message, whatever their values, for validation and for the command line.</summary>
internal readonly struct FixTree(FixLayout layout, List<FixNode> nodes) : IFixSink
{
    private readonly bool[] _seen = new bool[layout.Slots.Length];

    /// <summary>Lists the fields from a position on. After a fault, it has those before it.</summary>
    /// <returns>False after recording a fault.</returns>
    public static bool TryRead(ReadOnlySpan<byte> source, FixFrame frame, int position, FixLayout layout, CodecOptions? options, out List<FixNode> nodes)
    {
        var input = new FixInput(source, frame, options);
        var scope = new FixScope(layout);
        var sink = new FixTree(layout, nodes = []);
        return FixWalker.Fields(ref input, ref scope, position, ref sink) >= 0;
    }

    public bool Has(FixSlot slot) => _seen[slot.Ordinal];

    public bool TryTake(ref FixInput input, FixSlot slot, int start, int end) => !Has(slot) && Add(slot, start..end) is not null;

    public void TakeData(ref FixInput input, FixSlot slot, int start, int end)
    {
        var before = input.Bytes[..(start - slot.KeyLength)];
        if (FixScan.StatedLength(before, slot.LengthTag) >= 0)
        {
            nodes.Add(new FixNode(slot.LengthTag, layout.FindTag(slot.LengthTag), (before.LastIndexOf((byte)'=') + 1)..(before.Length - 1)));
        }

        Add(slot, start..end);
    }

    public int TakeGroup(ref FixInput input, ref FixScope group, int start, int position)
    {
        var entries = Add(group.Group!, start..(position - 1)).Entries;
        while (entries.Count < group.Count && position >= 0)
        {
            entries.Add([]);
            var sink = new FixTree(group.Layout, entries[^1]);
            position = FixWalker.Entry(ref input, ref group, position, ref sink);
        }

        return position;
    }

    public bool TryKeep(ref FixInput input, int tag, int start, int end)
    {
        nodes.Add(new FixNode(tag, null, start..end));
        return true;
    }

    private FixNode Add(FixSlot slot, Range value)
    {
        _seen[slot.Ordinal] = true;
        nodes.Add(new FixNode(slot.Tag, slot, value));
        return nodes[^1];
    }
}
