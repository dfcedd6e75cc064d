using System.Runtime.ExceptionServices;
using Tickwire.CompilerServices;

namespace Tickwire.Streaming;

/// <summary>The node of a graph's topics. It ticks one record, lets all that follows from it at that instant settle, and only then counts it as done.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The engine calls Release.")]
internal sealed partial class TopicFeed : SourceNode
{
    /// <summary>After so many live records, or a tick of the coarse clock, time moves on and timers and pushes get their turn.</summary>
    private const int LongestTurn = 512;

    private readonly PushSource<bool> _bell;
    private readonly DeadLetters _deadLetters;
    private readonly Action _onSettled;
    private Outlet? _outlet;
    private Pump? _pump;
    private Committer? _committer;
    private ReplayClock? _replay;
    private Batch _batch = new(isReplay: false);
    private int _index;
    private Arrival _next;
    private Arrival _current;
    private bool _isBusy;
    private (long Began, int Count) _turn;

    public TopicFeed(TickGraph graph, Connection connection)
    {
        (Connection, _wiring) = (connection, new NodeWiring(this, "Topics", graph));
        _wiring.Finish();
        IsSink = false;
        (_deadLetters, _onSettled, _bell) = (new DeadLetters(this), OnSettled, graph.PushSource<bool>(capacity: 1));
        _bell.Edge.Named("Kafka").ForEach(_ => Answer(), "Topics");
        Handover = new Handover(() => _ = !Engine.IsSimulation && _bell.TryPush(true));
    }

    public Connection Connection { get; }

    public Handover Handover { get; }

    /// <summary>The partition of the record that the present cycle comes of, if it comes of one.</summary>
    public Shard? CurrentShard => _current.Cursor?.Shard;

    public byte[]? CurrentKey => _current.Read?.Message.Key;

    /// <summary>The producer of all that is not in a transaction.</summary>
    public Outlet Outlet => _outlet ??= new Outlet(Connection, transactionalId: null, FailFromOutside, Stopping);

    internal override bool IsRoot => true;

    private bool Discards => Engine.IsSimulation && Connection.Options.WritesInSimulation != true;

    public void Send(TopicPartition target, byte[]? key, byte[]? value, long timestamp, Headers headers)
    {
        if (CurrentShard is { Transactions: not null } shard)
        {
            _committer!.SendInTransaction(shard, target, key, value, timestamp, headers);
        }
        else if (!Discards)
        {
            Outlet.Send(target, key, value, timestamp, headers);
        }
    }

    public void FlushOutputs() => _outlet?.Flush();

    public void FailFromOutside(Exception error) => Engine.FailFromOutside(Path, error);

    public override NanoTime Fire()
    {
        _current = _next;
        Engine.NoteProgress();
        _current.Cursor.Source.Publish(_current.Read);
        Engine.WhenSettled(_onSettled);
        return NanoTime.MaxValue;
    }

    internal override void Release()
    {
        _pump?.Dispose();
        _outlet?.Dispose();
        Connection.Dispose();
    }

    protected override void RunStart()
    {
        CheckSimulatedWrites();
        if (_sources.Count > 0 || !Discards)
        {
            Connection.Open(_sources.FirstOrDefault()?.Topic);
        }

        if (_sources.Count == 0)
        {
            _bell.Complete();
        }
        else if (Connection.Options.GroupId is null || Engine.IsSimulation)
        {
            _replay = new ReplayClock(Connection, Engine.IsSimulation ? NanoTime.MaxValue : Engine.Options.TimeProvider.GetUtcNow());
            (_pump = new SoloPump(this)).Start();
            Advance();
        }
        else
        {
            var group = new GroupPump(this);
            (_pump, _committer) = (group, group.Committer);
            group.Start();
        }
    }

    protected override void RunStop()
    {
        // A record that is half done may have changed state, which must not be stored without it.
        if (Failure is null)
        {
            _committer?.Commit(except: CurrentShard);
        }

        FlushOutputs();
    }

    private void Answer()
    {
        if (!_isBusy)
        {
            (_isBusy, _turn) = (true, (Environment.TickCount64, 0));
            Engine.WhenSettled(_onSettled);
        }
    }

    private void OnSettled()
    {
        try
        {
            Finish();
            Advance();
        }
        catch (Exception error)
        {
            ExceptionDispatchInfo.Throw(Engine.Fail(Path, error));
        }
    }

    private void Finish()
    {
        _current.Cursor?.Next = _current.Read.Offset.Value + 1;
        _current = default;
    }

    private void Advance()
    {
        _isBusy = false;
        while (!Engine.IsStopping)
        {
            long now = Environment.TickCount64;
            Handover.RunChores();
            _committer?.CommitIfDue(now);
            if (_replay is null && ++_turn.Count > 1 && (_turn.Count > LongestTurn || now != _turn.Began))
            {
                Handover.Ring();
                return;
            }

            if (!TryTake(out _next))
            {
                return;
            }

            if (_next.Read.Message.Value is Undecodable record)
            {
                SetAside(record);
                continue;
            }

            _isBusy = true;
            Schedule(_replay is null ? Now : NanoTime.Max(Now, _replay.TimeOf(_next)));
            return;
        }
    }

    private bool TryTake(out Arrival arrival)
    {
        do
        {
            while (_index == _batch.Records.Count)
            {
                if ((_replay is null ? Handover.TryTake() : Handover.Take(Stopping)) is not { } batch)
                {
                    arrival = default;
                    return false;
                }

                (_batch, _index) = (batch, 0);
                if (_replay is not null && !batch.IsReplay)
                {
                    // What follows ticks on the clock.
                    (_replay, arrival) = (null, default);
                    Handover.Ring();
                    return false;
                }
            }

            arrival = _batch.Records[_index++];
        }
        while (arrival.Cursor.IsGone);

        return true;
    }

    private void SetAside(Undecodable record)
    {
        if (Connection.Options.DeadLetterTopic is null)
        {
            // The next run then stops at the same record, and repeats none.
            _committer?.Commit();
        }

        _current = _next;
        _deadLetters.Send(_current, record);
        Finish();
    }
}
