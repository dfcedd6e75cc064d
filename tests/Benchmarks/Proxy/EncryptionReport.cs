using System.Net.Http.Json;

namespace Tickwire.Benchmarks;

/// <summary>A proxy that encrypts and decrypts whole values, beside one that only forwards.</summary>
internal static class EncryptionReport
{
    public static async Task RunAsync()
    {
        var keys = Directory.CreateTempSubdirectory();
        Middlebox? forwarding = null, encrypting = null;
        try
        {
            await Comparison.RunAsync("Encrypted", async (cluster, broker) =>
            {
                forwarding = Middlebox.Tickwire(cluster, broker);
                encrypting = Middlebox.Tickwire(cluster, broker, ("GATEWAY_KEY_FILE", Path.Combine(keys.FullName, "keys.json")));
                await InterceptAsync(encrypting, "EncryptPlugin", new { recordValue = new { payload = new { keySecretId = "main" } } });
                await InterceptAsync(encrypting, "DecryptPlugin", new { });
                return [new(forwarding.Port), new(encrypting.Port)];
            });
        }
        finally
        {
            forwarding?.Dispose();
            encrypting?.Dispose();
            keys.Delete(recursive: true);
        }
    }

    private static async Task InterceptAsync(Middlebox proxy, string plugin, object config)
    {
        var spec = new { pluginClass = $"io.conduktor.gateway.interceptor.{plugin}", priority = 100, config };
        using var response = await proxy.Admin.PutAsJsonAsync("gateway/v2/interceptor", new { kind = "Interceptor", apiVersion = "gateway/v2", metadata = new { name = plugin }, spec });
        response.EnsureSuccessStatusCode();
    }
}
