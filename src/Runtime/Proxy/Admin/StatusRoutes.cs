using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Proxy;

/// <summary>Health, the version, metrics, and the API's own description.</summary>
internal static class StatusRoutes
{
    public static void Map(IEndpointRouteBuilder routes, ProxyServices proxy)
    {
        var open = routes.MapGroup("").WithMetadata(Access.Anyone);
        open.MapGet("/health/live", context => context.Response.WriteAsync("UP"));
        open.MapGet("/health/ready", context => WriteReadinessAsync(context, proxy.IsReady));
        open.MapGet("/health", context => context.WriteAsync(Health()));
        open.MapGet("/versions", context => context.WriteAsync(new JsonObject { ["gateway"] = KafkaProxy.Version }));
        open.MapGet("/openapi.json", WriteDescriptionAsync);
        routes.MapPrometheusScrapingEndpoint("/metrics").WithMetadata(proxy.Settings.Admin.SecuresMetrics ? Access.Reader : Access.Anyone);
    }

    private static Task WriteReadinessAsync(HttpContext context, bool isReady)
    {
        context.Response.StatusCode = isReady ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return context.Response.WriteAsync(isReady ? "READY" : "NOTREADY");
    }

    private static JsonObject Health() => new()
    {
        ["status"] = "UP",
        ["checks"] = new JsonArray(Check("buildInfo", new JsonObject { ["version"] = KafkaProxy.Version }), Check("live", [])),
        ["outcome"] = "UP",
    };

    private static JsonObject Check(string id, JsonObject data) => new() { ["id"] = id, ["status"] = "UP", ["data"] = data };

    private static async Task WriteDescriptionAsync(HttpContext context)
    {
        await using var document = typeof(StatusRoutes).Assembly.GetManifestResourceStream("openapi.json")!;
        context.Response.ContentType = "application/json; charset=utf-8";
        await document.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
