using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Tickwire.Benchmarks;

/// <summary>An account of a virtual cluster beside one of <c>passthrough</c>, on one proxy.</summary>
internal static class TenancyReport
{
    public static async Task RunAsync()
    {
        Middlebox? proxy = null;
        try
        {
            await Comparison.RunAsync("Virtual", async (cluster, broker) =>
            {
                proxy = Middlebox.Tickwire(
                    cluster, broker, ("GATEWAY_SECURITY_PROTOCOL", "SASL_PLAINTEXT"), ("GATEWAY_USER_POOL_SECRET_KEY", Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))));
                return [new(proxy.Port, await EnrolAsync(proxy, "passthrough")), new(proxy.Port, await EnrolAsync(proxy, "vc-load"), "vc-load.")];
            });
        }
        finally
        {
            proxy?.Dispose();
        }
    }

    private static async Task<(string User, string Password)> EnrolAsync(Middlebox proxy, string cluster)
    {
        using var response = await proxy.Admin.PostAsJsonAsync($"admin/vclusters/v1/vcluster/{cluster}/username/load", new { lifeTimeSeconds = 3600 });
        return ("load", (string)(await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())["token"]);
    }
}
