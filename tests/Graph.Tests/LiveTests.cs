using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests;

public sealed class LiveTests : IDisposable
{
    private readonly FakeTimeProvider _clock = new(Start.ToDateTimeOffset());
    private readonly CancellationTokenSource _stop = new();
    private readonly TickGraph _graph;

    public LiveTests() => _graph = new TickGraph(new GraphOptions { TimeProvider = _clock });

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    [Fact]
    public async Task ARunThatStartsInThePastReplaysAndThenGoesLive()
    {
        var source = _graph.PushSource<int>();
        var phases = new List<bool>();
        var probe = new Probe { Ticks = node => { phases.Add(node.IsLive); node.Out.Emit(node.In.Value); } };
        var ticks = Timed(probe.Connect(_graph.Ticks((-20, 0), (-5, 1), (-1, 2), (3, 4)).Merge(source.Edge)));
        source.Push(3);
        var run = _graph.RunAsync(At(-10), cancellationToken: _stop.Token);
        Assert.Equal("-5:1 -1:2 0:3", await Next(ticks, 3));

        _clock.Advance(TimeSpan.FromSeconds(4));
        source.Push(5);
        Assert.Equal("3:4 4:5", await Next(ticks, 2));
        Assert.Equal([false, false, true, true, true], phases);
        source.Complete();
        await run.WaitAsync(Patience);
    }

    [Theory]
    [InlineData(false, "1:1 2:1 3:1 4:1")]
    [InlineData(true, "1:1 4:1")]
    public async Task ALateTimerKeepsItsTimesAndTheRunEndsAtItsEnd(bool skipMissed, string expected)
    {
        var (started, ticks) = (Timed(_graph.Const(0)), Timed(_graph.Timer(Seconds(1), 1, skipMissed)));
        var run = _graph.RunAsync(end: At(4));
        await Next(started, 1);
        _clock.Advance(TimeSpan.FromSeconds(3.5));
        string early = await Next(ticks, skipMissed ? 1 : 3);
        _clock.Advance(TimeSpan.FromSeconds(60));
        await run.WaitAsync(Patience);
        Assert.Equal(expected, $"{early} {(await ticks.ReadAllAsync().ToListAsync()).Text()}");
    }

    [Fact]
    public async Task ARunThatStartsInTheFutureSleepsFirst()
    {
        NanoTime clockAtStart = default;
        var ticks = new Probe { Starts = _ => clockAtStart = _clock.GetUtcNow() }.Connect(_graph.Const(1)).Record();
        var run = _graph.RunAsync(At(10));
        await Task.Delay(50);
        _clock.Advance(TimeSpan.FromSeconds(11));
        await run.WaitAsync(Patience);
        Assert.Equal(("10:1", At(11)), (ticks.Text(), clockAtStart));
    }

    [Fact]
    public async Task TimeNeverGoesBackWithTheClock()
    {
        var source = _graph.PushSource<int>();
        var ticks = Timed(source.Edge);
        _ = _graph.RunAsync(cancellationToken: _stop.Token);
        source.Push(1);
        await Next(ticks, 1);
        _clock.AdjustTime(At(-100).ToDateTimeOffset());
        source.Push(2);
        Assert.Equal("0:2", await Next(ticks, 1));
    }

    [Fact]
    public async Task TheSystemClockDrivesTimers()
    {
        var graph = new TickGraph();
        var times = graph.Timer(TimeSpan.FromMilliseconds(5)).Times();
        var gaps = times.Select(time => time.UnixNanoseconds).Diff().Record();
        times.Count().Where(count => count == 4).StopGraph();
        await graph.RunAsync().WaitAsync(Patience);
        Assert.Equal([5_000_000, 5_000_000, 5_000_000], gaps.Values());
        Assert.InRange(gaps[^1].Time, NanoTime.MinValue, DateTimeOffset.UtcNow);
    }

    [Fact]
    public async Task EachModeTreatsABacklogInItsOwnWay()
    {
        PushSource<int>[] sources = [.. Enumerable.Range(0, 4).Select(_ => _graph.PushSource<int>())];
        var (pairs, last, bursts) = (sources[0].Edge.Combine(sources[1].Edge, (a, b) => $"{a}{b}").Record(), sources[2].Edge.LastValue().Record(), sources[3].Edge.Bursts().Record());
        foreach (var source in sources)
        {
            Array.ForEach([1, 2, 3], value => source.Push(value));
            source.Complete();
        }

        await _graph.RunAsync().WaitAsync(Patience);
        Assert.Equal(("0:11 0:22 0:33", "0:3"), (pairs.Text(), last.Text()));
        Assert.Equal([[1, 2, 3]], bursts.Values());
    }

    [Fact]
    public async Task AGroupKeepsOrderAcrossSourcesAndABatchSharesACycle()
    {
        var group = _graph.PushGroup(capacity: 3);
        var (a, b) = (group.AddSource<int>(), group.AddSource<int>());
        var cycles = Timed(new[] { a.Edge, b.Edge }.Collect().Select(values => string.Join('+', values)));
        a.Push(1);
        a.Push(2);
        b.Push(3);
        _ = _graph.RunAsync(cancellationToken: _stop.Token);
        Assert.Equal("0:1 0:2+3", await Next(cycles, 2));
        for (int round = 0; round < 500; round++)
        {
            group.Batch(() => { b.Push(4); a.Push(5); });
            Assert.Equal("0:4+5", await Next(cycles, 1));
        }
    }

    [Fact]
    public async Task ABatchBehindABacklogIsNotSplit()
    {
        var group = _graph.PushGroup();
        var (a, b) = (group.AddSource<int>(), group.AddSource<int>());
        var cycles = Timed(new[] { a.Edge, b.Edge }.Collect().Select(values => string.Join('+', values)));
        b.Push(1);
        group.Batch(() => { a.Push(2); b.Push(3); });
        group.Batch(() => { a.Push(4); b.Push(5); });
        _ = _graph.RunAsync(cancellationToken: _stop.Token);
        Assert.Equal("0:1 0:2+3 0:4+5", await Next(cycles, 3));
    }

    [Fact]
    public async Task ATimerThatIsAlwaysLateDoesNotStarvePushes()
    {
        var source = _graph.PushSource<int>();
        _graph.Const(true).Merge(_graph.Timer(Seconds(1))).ForEach(_ => _clock.Advance(TimeSpan.FromSeconds(2)));
        source.Edge.StopGraph();
        source.Push(1);
        var ticks = source.Edge.Record();
        await _graph.RunAsync().WaitAsync(Patience);
        Assert.Equal("0:1", ticks.Text());
    }

    [Fact]
    public async Task AnItemTakenFromAChannelOutlastsASlowBacklog()
    {
        var channel = Channel.CreateUnbounded<int>();
        Assert.All(Enumerable.Range(0, 20), item => Assert.True(channel.Writer.TryWrite(item)));
        var graph = new TickGraph(new GraphOptions { StopTimeout = TimeSpan.FromSeconds(1) });
        var items = graph.From(channel.Reader, capacity: 8);
        var ticks = items.Record();
        items.Take(1).ForEach(_ =>
        {
#pragma warning disable TW3006 // The backlog must outlast the timeout.
            SpinWait.SpinUntil(() => channel.Reader.Count <= 11, Patience);
            _stop.Cancel();
        });
        items.Where(item => item == 1).ForEach(_ => Thread.Sleep(1200));
#pragma warning restore TW3006
        await graph.RunAsync(cancellationToken: _stop.Token).WaitAsync(Patience);
        Assert.Equal(20, ticks.Count + channel.Reader.Count);
    }

    [Fact]
    public void TimeoutsMayBeInfiniteButNotNegative()
    {
        Assert.Equal(TimeSpan.MaxValue, new GraphOptions { StopTimeout = Timeout.InfiniteTimeSpan }.StopTimeout);
        Assert.Throws<ArgumentOutOfRangeException>(() => new GraphOptions { SpinTime = TimeSpan.FromSeconds(-1) });
    }

    [Fact]
    public async Task AFullQueueRefusesOrWaits()
    {
        var source = _graph.PushSource<int>(capacity: 2);
        var ticks = Timed(source.Edge);
        Assert.Equal([true, true, false], [source.TryPush(1), source.TryPush(2), source.TryPush(0)]);
        Assert.Throws<OperationCanceledException>(() => source.Push(0, new CancellationToken(canceled: true)));
        var waiting = source.PushAsync(3).AsTask();
        Assert.False(waiting.IsCompleted);
        _ = _graph.RunAsync(cancellationToken: _stop.Token);
        await waiting.WaitAsync(Patience);
        Assert.Equal("0:1 0:2 0:3", await Next(ticks, 3));
    }

    [Theory]
    [InlineData("token")]
    [InlineData("end")]
    [InlineData("node")]
    public async Task NoAcceptedPushIsLostAtACleanStop(string stoppedBy)
    {
        var source = _graph.PushSource<(int Producer, int Number)>(capacity: 64);
        var echo = _graph.Feedback<(int Producer, int Number)>();
        echo.Bind(source.Edge);
        var delivered = echo.Record();
        var enough = source.Edge.Count().Where(count => count == 5000);
        enough.Where(_ => stoppedBy == "node").StopGraph();
        enough.Where(_ => stoppedBy == "token").ForEach(_ => _stop.Cancel());
        enough.Where(_ => stoppedBy == "end").ForEach(_ => _clock.Advance(TimeSpan.FromHours(1)));
        var run = _graph.RunAsync(end: At(10), cancellationToken: _stop.Token);

        int[] accepted = await Task.WhenAll(Enumerable.Range(0, 3).Select(producer => Task.Factory.StartNew(() => PushUntilClosed(producer), TaskCreationOptions.LongRunning))).WaitAsync(Patience);
        await run.WaitAsync(Patience);
        Assert.All(accepted.Index(), count => Assert.Equal(Enumerable.Range(0, count.Item), delivered.Values().Where(value => value.Producer == count.Index).Select(value => value.Number)));
        Assert.InRange(delivered[^1].Time, Start, At(10));
        Assert.False(source.TryPush(default));

        int PushUntilClosed(int producer)
        {
            int number = 0;
            Assert.Throws<ChannelClosedException>(() => Enumerable.Range(0, int.MaxValue).All(_ => { source.Push((producer, number)); return ++number > 0; }));
            return number;
        }
    }

    [Fact]
    public async Task AProducersErrorFailsTheRunAfterItsValues()
    {
        var source = _graph.PushSource<int>();
        var ticks = source.Edge.Named("feed").LastValue().Record();
        source.Push(1);
        source.Complete(new IOException("line down"));
        var error = await Assert.ThrowsAsync<GraphException>(() => _graph.RunAsync().WaitAsync(Patience));
        Assert.Equal(("The node 'feed' failed at 2020-01-01 00:00:00: line down", "0:1"), (error.Message, ticks.Text()));
    }

    [Fact]
    public async Task AFailureFreesAProducerThatWaits()
    {
        var source = _graph.PushSource<int>(capacity: 1);
        source.Push(1);
        var waiting = source.PushAsync(2).AsTask();
        _graph.Delayed<int>();
        await Assert.ThrowsAsync<GraphException>(() => _graph.RunAsync().WaitAsync(Patience));
        await Assert.ThrowsAsync<ChannelClosedException>(() => waiting.WaitAsync(Patience));
    }

    [Fact]
    public async Task TheGraphsOwnThreadCannotWaitForRoom()
    {
        var source = _graph.PushSource<int>(capacity: 1);
        _graph.Const(1).ForEach(value => Array.ForEach([1, 2], _ => source.Push(value)));
        Assert.Contains("graph's own thread", (await Assert.ThrowsAsync<GraphException>(() => _graph.RunAsync().WaitAsync(Patience))).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void PushingIntoASimulationIsAnError(bool beforeTheRun)
    {
        var source = _graph.PushSource<int>();
        _graph.Const(1).ForEach(value => source.Push(value));
        Assert.Equal(beforeTheRun, beforeTheRun && source.TryPush(1));
        var error = _graph.Fails();
        Assert.Contains("cannot be pushed into a simulation", error.Message);
        Assert.Equal(beforeTheRun, error.NodeName == "PushSource");
    }

    private static ChannelReader<(NanoTime Time, T Value)> Timed<T>(Edge<T> edge) => edge.Times().Combine(edge, (time, value) => (time, value)).ToChannel();

    private static async Task<string> Next<T>(ChannelReader<(NanoTime, T)> ticks, int count) => (await ticks.ReadAllAsync().Take(count).ToListAsync().AsTask().WaitAsync(Patience)).Text();
}
