using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Metrics;

namespace Tickwire.Proxy;

/// <summary>The admin API's own Kestrel. It is apart from any web server of the hosting program, so that it shares no port, route or login.</summary>
internal sealed class AdminServer : IAsyncDisposable
{
    private readonly WebApplication _app;

    public AdminServer(ProxyServices proxy, ILoggerFactory logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(proxy.Settings.Routing.BindAddress, proxy.Settings.Admin.Port));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, Unattended>();

        // A meter's name is shared by every proxy in the process.
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(ProxyMetrics.MeterName)
            .AddView(instrument => proxy.Metrics.Owns(instrument) ? null : MetricStreamConfiguration.Drop)
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));

        _app = builder.Build();
        _app.UseRouting();
        _app.Use(new AdminGuard(proxy.Settings.Admin, proxy.Resources, logs.CreateLogger("Tickwire.Proxy.Admin")).InvokeAsync);
        StatusRoutes.Map(_app, proxy);
        KeyRoutes.Map(_app, proxy);
        new AccountRoutes(proxy).Map(_app);
        new ClusterRoutes(proxy).Map(_app);
        new InterceptorRoutes(proxy).Map(_app);
    }

    public Uri Address => new(_app.Urls.First());

    public IEndpointRouteBuilder Routes => _app;

    /// <exception cref="ProxyConfigurationException">The port cannot be had.</exception>
    public async Task StartAsync(CancellationToken cancellation)
    {
        try
        {
            await _app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new ProxyConfigurationException($"GATEWAY_HTTP_PORT: {error.Message}", error);
        }
    }

    public Task StopAsync(CancellationToken cancellation) => _app.StopAsync(cancellation);

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    /// <summary>Leaves signals to the hosting program.</summary>
    private sealed class Unattended : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
