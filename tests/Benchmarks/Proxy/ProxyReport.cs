using System.Globalization;
using System.Text.RegularExpressions;
using Tickwire.DevCluster;

namespace Tickwire.Benchmarks;

/// <summary>The proxy beside HAProxy, in front of one embedded broker, or of the one on loopback in <c>TICKWIRE_TEST_KAFKA</c>.</summary>
internal static class ProxyReport
{
    private const int Count = 15;
    private const int InFlight = 5;

    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(200);

    public static async Task RunAsync()
    {
        using var embedded = new EmbeddedKafka(brokers: 1);
        string cluster = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA") ?? embedded.BootstrapServers;
        int port = new Uri($"tcp://{cluster}").Port;
        using var direct = new KafkaLoad(port);
        using var haproxy = Middlebox.HAProxy(port);
        using var tickwire = Middlebox.Tickwire(cluster, direct.Describe("small").Brokers[0].NodeId);
        using KafkaLoad peer = new(haproxy.Port), ours = new(tickwire.Port);

        Console.WriteLine("MB a second                Direct  HAProxy  Tickwire  Ratio");
        foreach (int records in (int[])[1, 16, 900])
        {
            Throughput($"Produce, {records} a batch", direct.Produce("produced", records), records);
            Throughput($"Fetch, {records} a batch", direct.Fetch("fetched", records), records);
        }

        byte[] one = direct.Produce("small", 1);
        var trips = Rounds.Alternate(Count, () => direct.Latency(one, 3000), () => peer.Latency(one, 3000), () => ours.Latency(one, 3000));
        Console.WriteLine($"Median latency, µs: direct {trips.Median(r => r[0]):F1}, HAProxy adds {trips.Median(r => r[1] - r[0]):F1}, Tickwire adds {trips.Median(r => r[2] - r[0]):F1}, ratio {trips.Median(r => (r[2] - r[0]) / (r[1] - r[0])):F2}");

        // The proxy lists the brokers every 5 s, and its metrics are read once, with or without load.
        await AllocatedAsync(tickwire);
        double start = await AllocatedAsync(tickwire);
        await Task.Delay(TimeSpan.FromSeconds(5));
        var (idle, frames) = (await AllocatedAsync(tickwire), ours.Frames);
        ours.Run(one, InFlight, TimeSpan.FromSeconds(2.5));
        ours.Run(direct.Fetch("fetched", 16), InFlight, TimeSpan.FromSeconds(2.5));
        Console.WriteLine($"In 5 s the proxy allocates {idle - start:N0} bytes when idle, and {await AllocatedAsync(tickwire) - idle:N0} over {ours.Frames - frames:N0} frames.");
        await TenancyReport.RunAsync();

        void Throughput(string name, byte[] request, int records)
        {
            var rates = Rounds.Alternate(Count, () => direct.Run(request, InFlight, Round), () => peer.Run(request, InFlight, Round), () => ours.Run(request, InFlight, Round));
            double size = records * KafkaLoad.RecordSize / 1e6;
            Console.WriteLine($"{name,-24}{rates.Median(r => r[0]) * size,9:N0}{rates.Median(r => r[1]) * size,9:N0}{rates.Median(r => r[2]) * size,10:N0}{rates.Median(r => r[2] / r[1]),7:F2}");
        }
    }

    private static async Task<double> AllocatedAsync(Middlebox proxy) =>
        double.Parse(Regex.Match(await proxy.Admin.GetStringAsync("metrics"), @"^gateway_allocated\S* (\S+)", RegexOptions.Multiline).Groups[1].Value, CultureInfo.InvariantCulture);
}
