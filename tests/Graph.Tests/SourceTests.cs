using System.Reactive.Linq;
using System.Reactive.Subjects;
using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests;

public class SourceTests
{
    private readonly TickGraph _graph = new(new GraphOptions { TimeProvider = new FakeTimeProvider(Start.ToDateTimeOffset()) });

    [Fact]
    public void AValueOutOfOrderFailsTheRunAfterThoseBeforeIt()
    {
        var ticks = _graph.Ticks((1, 'a'), (3, 'b'), (2, 'c')).Record();
        Assert.Equal("The node 'Curve' failed at 2020-01-01 00:00:03: Its values are out of order: one at 2020-01-01 00:00:02 follows one at 2020-01-01 00:00:03.", _graph.Fails().Message);
        Assert.Equal("1:a 3:b", ticks.Text());
    }

    [Fact]
    public void ACurveIsPulledOnlyAsFarAsTheRunGoesAndIsThenDisposed()
    {
        var (pulled, isDisposed) = (0, false);
        Assert.Equal("0:0 1:1", _graph.Curve(Endless(), second => At(second)).Run(end: 1));
        Assert.Equal((3, true), (pulled, isDisposed));

        IEnumerable<int> Endless()
        {
            try
            {
                while (true)
                {
                    yield return pulled++;
                }
            }
            finally
            {
                isDisposed = true;
            }
        }
    }

    [Fact]
    public void ASourceHasOneMode()
    {
        var x = _graph.Series(1);
        x.Record();
        x.Bursts().Record();
        Assert.Throws<InvalidOperationException>(x.LastValue);
        Assert.Contains("only one mode", _graph.Fails().Message);
    }

    [Fact]
    public async Task ASourceOfOnesOwnServesASimulationAndGoesLiveWithoutAGap()
    {
        var past = new TickGraph();
        var (simulated, live) = (past.From(new Journal()).Record(), _graph.From(new Journal()).Record());
        past.Simulate(At(-2));
        await _graph.RunAsync(At(-2)).WaitAsync(Patience);
        Assert.Equal(("-2:1 -1:2", "-2:1 -1:2 0:3"), (simulated.Text(), live.Text()));
    }

    [Fact]
    public void LiveSourcesCannotBeSimulated() => Assert.All<Func<TickGraph, Edge<int>>>(
        [graph => graph.From(AsyncEnumerable.Range(0, 1)), graph => graph.From(Observable.Never<int>()), graph => graph.From(Channel.CreateUnbounded<int>().Reader)],
        source => Assert.Contains("cannot be pushed into a simulation", Assert.Throws<GraphException>(() => source(new TickGraph()).Run()).Message));

    [Fact]
    public async Task AStreamGoesThroughSmallQueuesAndEndsWithItsSource()
    {
        var results = (_graph.From(AsyncEnumerable.Range(0, 5000), capacity: 2) * 2).ToAsyncEnumerable(capacity: 2);
        var run = _graph.RunAsync();
        Assert.Equal(Enumerable.Range(0, 5000).Select(value => value * 2), await results.ToListAsync().AsTask().WaitAsync(Patience));
        await run.WaitAsync(Patience);
    }

    [Fact]
    public async Task LeavingAnEnumerationDoesNotHoldUpTheGraph()
    {
        var x = _graph.From(AsyncEnumerable.Range(0, 100));
        var (first, all) = (x.ToAsyncEnumerable(capacity: 1), x.Record());
        var run = _graph.RunAsync();
        Assert.Equal(0, await first.FirstAsync());
        await run.WaitAsync(Patience);
        Assert.Equal(100, all.Count);
    }

    [Fact]
    public async Task AtAStopEachItemHasComeOutOrIsStillInItsChannel()
    {
        using var stop = new CancellationTokenSource();
        var input = Channel.CreateUnbounded<int>();
        Assert.All(Enumerable.Range(0, 10_000), value => Assert.True(input.Writer.TryWrite(value)));
        input.Writer.Complete();
        var output = _graph.From(input.Reader, capacity: 16).ToChannel(capacity: 4);
        var run = _graph.RunAsync(cancellationToken: stop.Token);

        // Nothing reads the output until the run has ended.
        await output.WaitToReadAsync();
        await stop.CancelAsync();
        await run.WaitAsync(Patience);
        Assert.InRange(input.Reader.Count, 9_900, 9_999);
        Assert.Equal(Enumerable.Range(0, 10_000), await output.ReadAllAsync().Concat(input.Reader.ReadAllAsync()).ToListAsync());
    }

    [Fact]
    public async Task ASourceThatIgnoresTheStopIsLeftBehind()
    {
        var graph = new TickGraph(new GraphOptions { StopTimeout = TimeSpan.FromMilliseconds(20) });
        var x = graph.From(new Deaf());
        x.StopGraph();
        var ticks = x.Record();
        await graph.RunAsync().WaitAsync(Patience);
        Assert.Equal([1], ticks.Values());
    }

    [Fact]
    public async Task ReactiveStreamsGoInAndOut()
    {
        using var subject = new Subject<int>();
        var totals = _graph.From(subject).Accum().ToObservable();
        var results = totals.ToList().GetAwaiter();
        subject.OnNext(1);
        var run = _graph.RunAsync();
        subject.OnNext(2);
        subject.OnCompleted();
        await run.WaitAsync(Patience);
        Assert.Equal([1, 3], await results);
        Assert.True(await totals.IsEmpty());
    }

    [Fact]
    public async Task AFailureReachesEveryReaderAndEndsSubscriptions()
    {
        using var subject = new Subject<int>();
        var x = _graph.From(subject).Merge(_graph.From(Observable.Throw<int>(new IOException())));
        var (channel, observable) = (x.ToChannel(), x.ToObservable());
        var error = await Assert.ThrowsAsync<GraphException>(() => _graph.RunAsync().WaitAsync(Patience));
        Assert.Same(error, await Record.ExceptionAsync(() => channel.Completion));
        Assert.Same(error, await Record.ExceptionAsync(async () => await observable));
        Assert.False(subject.HasObservers);
    }

    [Fact]
    public void AnObservableThatWouldBlockItsOwnSubscriptionIsRefused() =>
        Assert.Contains("capacity of 4", Assert.Throws<InvalidOperationException>(() => _graph.From(Observable.Range(0, 5), capacity: 4)).Message);

    [Fact]
    public async Task ASubgraphHasItsOwnLiveSourceUntilItStops()
    {
        var ticks = _graph.Const(7).GroupBy(key => key).ForEachKey((key, _) =>
        {
            var values = _graph.From(AsyncEnumerable.InfiniteSequence(key, 1), capacity: 4);
            values.Where(value => value == 9).StopSubgraph();
            return values;
        }).Collect().Select(ticked => ticked[7]).Record();
        await _graph.RunAsync().WaitAsync(Patience);
        Assert.Equal([7, 8, 9], ticks.Values());
    }

    private sealed class Journal : ISource<int>
    {
        private int _last;

        public IEnumerable<(NanoTime Time, int Value)> Replay(NanoTime startTime, NanoTime endTime)
        {
            yield return (At(-3), ++_last);
            yield return (At(-1), ++_last);
        }

        public async Task RunAsync(PushSource<int> live, CancellationToken stopping) => await live.PushAsync(++_last, stopping);
    }

    private sealed class Deaf : ISource<int>
    {
        public Task RunAsync(PushSource<int> live, CancellationToken stopping)
        {
            live.Push(1, CancellationToken.None);
            return new TaskCompletionSource().Task;
        }
    }
}
