using System.Diagnostics;
using System.Threading.Channels;
using Tickwire.Graph;

namespace Tickwire.Benchmarks;

/// <summary>The time from a push on one thread to the node on another, beside a bounded channel and its reader. BenchmarkDotNet gives no percentiles of single calls.</summary>
internal static class PushLatency
{
    private const int Rounds = 6;

    public static void Report()
    {
        Console.WriteLine("| Gap between pushes | Receiver | p50, µs | p99, µs |");
        foreach (var (gap, pushes) in new[] { (TimeSpan.FromMicroseconds(5), 40_000), (TimeSpan.FromMilliseconds(1), 1000) })
        {
            (string Name, Func<List<long>> Measure, List<long> Delays)[] receivers =
            [
                ("Node", () => ThroughGraph(new GraphOptions(), gap, pushes), []),
                ("Node, never sleeping", () => ThroughGraph(new GraphOptions { SpinTime = TimeSpan.MaxValue }, gap, pushes), []),
                ("Channel reader", () => ThroughChannel(gap, pushes), []),
            ];

            // They take turns, so that they meet the same machine. The first round warms up.
            for (int round = 0; round < Rounds; round++)
            {
                Array.ForEach(receivers, receiver => receiver.Delays.AddRange(receiver.Measure().Where(_ => round > 0)));
            }

            Array.ForEach(receivers, receiver => Print(gap, receiver.Name, receiver.Delays));
        }
    }

    private static List<long> ThroughGraph(GraphOptions options, TimeSpan gap, int pushes)
    {
        var delays = new List<long>(pushes);
        var graph = new TickGraph(options);
        var source = graph.PushSource<long>();
        source.Edge.ForEach(sent => delays.Add(Stopwatch.GetTimestamp() - sent));
        var run = graph.RunAsync();
        Send(source.TryPush, gap, pushes);
        source.Complete();
        run.Wait();
        return delays;
    }

    private static List<long> ThroughChannel(TimeSpan gap, int pushes)
    {
        var delays = new List<long>(pushes);
        var channel = Channel.CreateBounded<long>(new BoundedChannelOptions(PushGroup.DefaultCapacity) { SingleReader = true });
        var run = Task.Run(async () =>
        {
            while (await channel.Reader.WaitToReadAsync())
            {
                while (channel.Reader.TryRead(out long sent))
                {
                    delays.Add(Stopwatch.GetTimestamp() - sent);
                }
            }
        });
        Send(channel.Writer.TryWrite, gap, pushes);
        channel.Writer.Complete();
        run.Wait();
        return delays;
    }

    private static void Send(Func<long, bool> push, TimeSpan gap, int pushes)
    {
        Thread.Sleep(20);
        for (int count = 0; count < pushes; count++)
        {
            long sent = Stopwatch.GetTimestamp();
            _ = push(sent) ? 0 : throw new InvalidOperationException("The queue is full.");
            while (Stopwatch.GetElapsedTime(sent) < gap)
            {
            }
        }
    }

    private static void Print(TimeSpan gap, string receiver, List<long> delays)
    {
        delays.Sort();
        Console.WriteLine(FormattableString.Invariant($"| {gap.TotalMicroseconds} µs | {receiver} | {At(0.5):F2} | {At(0.99):F2} |"));

        double At(double share) => delays[(int)(delays.Count * share)] * 1e6 / Stopwatch.Frequency;
    }
}
