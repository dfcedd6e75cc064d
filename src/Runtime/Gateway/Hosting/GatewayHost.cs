using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Tickwire.Gateway;

/// <summary>Ties the graph to the application: it starts before the web server and stops before it, and its end is the application's.</summary>
internal sealed class GatewayHost(IServiceProvider services, GatewayRuntime gateway, StreamHub streams, AccessGuard guard, IHostApplicationLifetime lifetime) : IHostedLifecycleService
{
    private int _hasStopped;

    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        await guard.CheckPoliciesAsync();
        _ = services.GetRequiredService<GatewayMetrics>();
        await gateway.StartAsync(cancellationToken);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        // Only now are the addresses known, however they were set. Until now, the guard has refused other machines.
        guard.CheckAddresses(services.GetService<IServer>()?.Features.Get<IServerAddressesFeature>()?.Addresses ?? []);
        _ = StopWithTheGraphAsync();
        return Task.CompletedTask;
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        await gateway.StopAsync();
        streams.CloseAll();
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        // A host that is stopped by hand while it runs is stopped twice.
        if (Interlocked.Exchange(ref _hasStopped, 1) == 0)
        {
            await gateway.FinishAsync(cancellationToken);
        }
    }

    private async Task StopWithTheGraphAsync()
    {
        await gateway.Run.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        if (gateway.Run.Exception?.InnerException is { } failure)
        {
            Log.GraphFailed(gateway.Logger, failure);
        }

        lifetime.StopApplication();
    }
}
