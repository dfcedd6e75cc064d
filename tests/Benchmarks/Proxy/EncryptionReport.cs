using System.Net.Http.Json;
using Tickwire.DevCluster;

namespace Tickwire.Benchmarks;

/// <summary>A proxy that encrypts and decrypts whole values beside one that only forwards, in front of one embedded broker, or of the one on loopback in <c>TICKWIRE_TEST_KAFKA</c>.</summary>
internal static class EncryptionReport
{
    private const int Count = 15;
    private const int InFlight = 5;

    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(200);

    public static async Task RunAsync()
    {
        var keys = Directory.CreateTempSubdirectory();
        try
        {
            await CompareAsync(Path.Combine(keys.FullName, "keys.json"));
        }
        finally
        {
            keys.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(string keyFile)
    {
        using var embedded = new EmbeddedKafka(brokers: 1);
        string cluster = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA") ?? embedded.BootstrapServers;
        using var direct = new KafkaLoad(new Uri($"tcp://{cluster}").Port);
        int broker = direct.Describe("small").Brokers[0].NodeId;
        using Middlebox forwarding = Middlebox.Tickwire(cluster, broker), encrypting = Middlebox.Tickwire(cluster, broker, ("GATEWAY_KEY_FILE", keyFile));
        await InterceptAsync(encrypting, "EncryptPlugin", new { recordValue = new { payload = new { keySecretId = "main" } } });
        await InterceptAsync(encrypting, "DecryptPlugin", new { });
        using KafkaLoad plain = new(forwarding.Port), secret = new(encrypting.Port);

        Console.WriteLine("MB a second             Forwarded  Encrypted  Ratio  Quartiles");
        foreach (int records in (int[])[1, 16, 800])
        {
            Throughput($"Produce, {records} a batch", plain.Produce("produced", records), secret.Produce("produced-secret", records), records);
            Throughput($"Fetch, {records} a batch", plain.Fetch("fetched", records), secret.Fetch("fetched-secret", records), records);
        }

        void Throughput(string name, byte[] plainRequest, byte[] secretRequest, int records)
        {
            var rates = Rounds.Alternate(Count, () => plain.Run(plainRequest, InFlight, Round), () => secret.Run(secretRequest, InFlight, Round));
            var (size, ratios) = (records * KafkaLoad.RecordSize / 1e6, rates.Select(r => r[1] / r[0]).Order().ToList());
            Console.WriteLine($"{name,-24}{rates.Median(r => r[0]) * size,9:N0}{rates.Median(r => r[1]) * size,11:N0}{Rounds.Median(ratios),7:F2}  {ratios[Count / 4]:F2}-{ratios[3 * Count / 4]:F2}");
        }
    }

    private static async Task InterceptAsync(Middlebox proxy, string plugin, object config)
    {
        var spec = new { pluginClass = $"io.conduktor.gateway.interceptor.{plugin}", priority = 100, config };
        using var response = await proxy.Admin.PutAsJsonAsync("gateway/v2/interceptor", new { kind = "Interceptor", apiVersion = "gateway/v2", metadata = new { name = plugin }, spec });
        response.EnsureSuccessStatusCode();
    }
}
