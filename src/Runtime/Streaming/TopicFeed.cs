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
        Handover = new Handover(Ring);
    }

    public Connection Connection { get; }

    public Handover Handover { get; }

    /// <summary>The partition of the record that the present cycle comes of, if it comes of one.</summary>
    public Shard? CurrentShard => _current.Cursor?.Shard;

    public byte[]? CurrentKey => _current.Read?.Message.Key;

    internal override bool IsRoot => true;

    private bool Discards => Engine.IsSimulation && Connection.Options.WritesInSimulation != true;

    /// <summary>Gives the producer of all that is not in a transaction.</summary>
    public Outlet OpenOutlet() => _outlet ??= new Outlet(Connection, transactionalId: null, FailFromOutside, Stopping);

    public void Send(TopicPartition target, byte[]? key, byte[]? value, long timestamp, Headers headers)
    {
        if (CurrentShard is { Transactions: not null } shard)
        {
            _committer!.SendInTransaction(shard, target, key, value, timestamp, headers);
        }
        else if (!Discards)
        {
            OpenOutlet().Send(target, key, value, timestamp, headers);
        }
    }

    public void FlushOutputs() => _outlet?.Flush();

    public void FailFromOutside(Exception error) => Engine.FailFromOutside(Path, TopicException.Of(error));

    public override NanoTime Fire()
    {
        Engine.NoteProgress();
        if (_next.Read.Message.Value is Undecodable record)
        {
            SetAside(record);
        }
        else
        {
            _current = _next;
            _current.Cursor.Source.Publish(_current.Read);
        }

        Engine.WhenSettled(_onSettled);
        return NanoTime.MaxValue;
    }

    internal override void Release()
    {
        // The client's calls to commit and to leave take no timeout, and wait a whole session for a cluster that is down.
        if (!Threads.Wait(Threads.Start(CloseClients), Connection.Options.ConnectTimeout))
        {
            Log.LeftToClose(Connection.Logger, Connection.Options.BootstrapServers);
        }
    }

    protected override void RunStart()
    {
        try
        {
            Guard(Connect);
        }
        catch (OperationCanceledException) when (Engine.IsStopping)
        {
            // A stop during the start is as clean as any other.
        }
    }

    protected override void RunStop()
    {
        // A record that is half done may have changed state, which must not be stored without it.
        if (Failure is null)
        {
            Guard(() => _committer?.Commit(except: CurrentShard));
        }

        FlushOutputs();
    }

    private static void Guard(Action calls)
    {
        try
        {
            calls();
        }
        catch (KafkaException error)
        {
            throw TopicException.Of(error);
        }
    }

    private void Connect()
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
            _pump = new SoloPump(this);
            _pump.Start();
            Advance();
        }
        else
        {
            var group = new GroupPump(this);
            (_pump, _committer) = (group, group.Committer);
            group.Start();
        }
    }

    private void CloseClients()
    {
        // The producer goes before the partitions do, so that it writes nothing once they are another's.
        _pump?.Quit();
        _outlet?.Dispose();
        _pump?.Dispose();
        Connection.Dispose();
    }

    private void Ring()
    {
        if (!Engine.IsSimulation)
        {
            _bell.TryPush(true);
        }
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
            ExceptionDispatchInfo.Throw(Engine.Fail(Path, TopicException.Of(error)));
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
        if (Engine.IsStopping)
        {
            return;
        }

        long now = Environment.TickCount64;
        Handover.RunChores();
        _committer?.CommitIfDue(now);
        if (_replay is null && ++_turn.Count > 1 && (_turn.Count > LongestTurn || now != _turn.Began))
        {
            Ring();
        }
        else if (TryTake(out _next))
        {
            _isBusy = true;
            Schedule(_replay is null ? Now : NanoTime.Max(Now, _replay.TimeOf(_next)));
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

                // What was posted before the batch, such as the taking of its partitions, comes before it.
                Handover.RunChores();
                (_batch, _index) = (batch, 0);
                if (_replay is not null && !batch.IsReplay)
                {
                    // What follows ticks on the clock.
                    (_replay, arrival) = (null, default);
                    Ring();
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
            Guard(() => _committer?.Commit());
        }

        _current = _next;
        _deadLetters.Send(_current, record);
    }
}
