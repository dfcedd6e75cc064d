namespace Tickwire.Streaming;

/// <summary>The partitions of all sources that have one number, with their state. They move between runs, and commit, together.</summary>
internal sealed class Shard(int number)
{
    private StateTable?[] _tables = [];
    private volatile bool _isBroken;

    public int Number => number;

    /// <summary>The graph's thread keeps this.</summary>
    public List<Cursor> Cursors { get; } = [];

    public TransactionalOutlet? Transactions { get; init; }

    /// <summary>Where its state is kept, if anywhere.</summary>
    public StateLog? Log { get; set; }

    /// <summary>Whether it is lost to the group or a commit of it has failed, so that all since the last commit must be dropped.</summary>
    public bool IsBroken { get => _isBroken; set => _isBroken = value; }

    public IEnumerable<StateTable> Tables => _tables.OfType<StateTable>();

    /// <summary>The offsets that the group has not been told.</summary>
    public List<TopicPartitionOffset> Uncommitted => [.. Cursors.Where(cursor => cursor.Next != cursor.Committed).Select(cursor => new TopicPartitionOffset(cursor.Partition, cursor.Next))];

    public StateTable<T> TableOf<T>(KeyedState<T> state)
    {
        if (state.Index >= _tables.Length)
        {
            Array.Resize(ref _tables, state.Index + 1);
        }

        return (StateTable<T>)(_tables[state.Index] ??= new StateTable<T>(state, Log));
    }

    public void NoteCommitted() => Cursors.ForEach(cursor => cursor.Committed = cursor.Next);
}
