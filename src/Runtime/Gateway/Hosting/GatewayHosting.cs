using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using Tickwire.Gateway;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Puts a gateway into an application.</summary>
public static class GatewayHosting
{
    /// <summary>Adds a gateway, whose graph runs for as long as the application does. It reads the file that <c>--config</c> names.</summary>
    /// <typeparam name="TChannels">Its <c>[Channels]</c> class.</typeparam>
    /// <param name="builder">The application.</param>
    /// <param name="configure">Sets its options, before configuration does.</param>
    /// <exception cref="GatewayException">The file of <c>--config</c> cannot be read.</exception>
    public static GatewayBuilder AddGateway<TChannels>(this IHostApplicationBuilder builder, Action<GatewayOptions>? configure = null)
        where TChannels : ChannelSet
    {
        ArgumentNullException.ThrowIfNull(builder);
        var services = builder.Services;
        if (services.Any(service => service.ServiceType == typeof(GatewaySetup)))
        {
            throw new InvalidOperationException("An application has one gateway.");
        }

        var setup = new GatewaySetup(typeof(TChannels), configure);
        ConfigFile.AddFromCommandLine(builder.Configuration);
        services.AddSingleton(setup).AddSingleton<GatewaySettings>().AddSingleton<GatewayRuntime>().AddSingleton<AccessGuard>().AddSingleton<StreamHub>().AddSingleton<GatewayMetrics>();
        services.AddHostedService<GatewayHost>();
        services.AddOptions<LoggerFilterOptions>().PostConfigure<GatewaySettings>((logging, settings) => ApiKeys.KeepOutOfLogs(logging, settings.Options.Access));
        services.AddCors().AddOpenApi(OpenApiDocument.Name, options => options.ShouldInclude = _ => true);
        services.AddHealthChecks().AddCheck<GatewayHealthCheck>("gateway");
        services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(GatewayMetrics.MeterName).AddPrometheusExporter());
        return new GatewayBuilder(setup, builder.Configuration);
    }

    /// <summary>Wires the gateway, and maps its API, its pages and its modules' routes.</summary>
    /// <returns>All those routes, for further conventions.</returns>
    /// <exception cref="GatewayException">The configuration or the wiring is wrong.</exception>
    public static IEndpointConventionBuilder MapGateway(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        var gateway = endpoints.ServiceProvider.GetService<GatewayRuntime>() ?? throw new InvalidOperationException($"Call {nameof(AddGateway)} on the application's builder first.");
        var guard = endpoints.ServiceProvider.GetRequiredService<AccessGuard>();
        var all = endpoints.MapGroup("");
        ((IEndpointConventionBuilder)all).Finally(guard.Protect);

        var api = all.MapGroup(gateway.Options.Prefix);
        new ChannelRoutes(gateway).MapTo(api);
        new ControlRoutes(gateway).MapTo(api);
        endpoints.ServiceProvider.GetRequiredService<StreamHub>().MapTo(api);
        new LoginRoutes(gateway.Options, guard).MapTo(all, api);
        new Pages(gateway).MapTo(all);
        api.MapFallback("{**path}", context => Replies.RefuseAsync(context, new Refusal(404, "Not Found"))).ExcludeFromDescription();
        foreach (var module in gateway.Modules.Enabled)
        {
            module.MapRoutes(api);
            module.MapPages(all, gateway);
        }

        return all;
    }
}
