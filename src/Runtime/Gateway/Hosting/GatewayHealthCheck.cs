using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Tickwire.Gateway;

/// <summary>A gateway is healthy while a trip through its graph comes back.</summary>
internal sealed class GatewayHealthCheck(GatewayRuntime gateway) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await gateway.PassAsync(cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (Refusal refusal)
        {
            return HealthCheckResult.Unhealthy(refusal.Message);
        }
    }
}
