using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Tickwire.Gateway;

/// <summary>The routes under <c>controls</c>.</summary>
internal sealed class ControlRoutes(GatewayRuntime gateway)
{
    public static readonly string[] Names = ["heartbeat", "shutdown", "stats"];

    public void MapTo(IEndpointRouteBuilder api)
    {
        api.Route("controls/heartbeat", "GET, HEAD", Permission.Control, HeartbeatAsync);
        api.Route("controls/stats", "GET, HEAD", Permission.Control, StatsAsync);
        api.Route("controls/shutdown", "POST", Permission.Control, ShutdownAsync);
    }

    private static string Now(TimeProvider clock) => Stamp.TextOf(Stamp.TimestampOf(clock.GetUtcNow()));

    private async Task HeartbeatAsync(HttpContext context)
    {
        await gateway.PassAsync(context.RequestAborted);
        await ReplyAsync(context, "heartbeat", []);
    }

    private async Task StatsAsync(HttpContext context)
    {
        await gateway.PassAsync(context.RequestAborted);
        using var process = Process.GetCurrentProcess();
        long memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        ThreadPool.GetMaxThreads(out int maxThreads, out _);
        await ReplyAsync(context, "stats", new JsonObject
        {
            ["cpu"] = Math.Round(100 * (process.TotalProcessorTime / (DateTime.Now - process.StartTime).Duration()) / Environment.ProcessorCount, 1),
            ["memory"] = Math.Round(100.0 * process.WorkingSet64 / memory, 1),
            ["memory-total"] = Math.Round(memory / 1e9, 2),
            ["pid"] = process.Id,
            ["active_threads"] = process.Threads.Count,
            ["max_threads"] = maxThreads,
            ["now"] = Now(TimeProvider.System),
            ["csp-now"] = Now(gateway.Time),
            ["host"] = Environment.MachineName,
            ["user"] = Environment.UserName,
        });
    }

    private async Task ShutdownAsync(HttpContext context)
    {
        if (gateway.Options.ReadOnly)
        {
            throw new Refusal(StatusCodes.Status403Forbidden, "The gateway is read-only");
        }

        await ReplyAsync(context, "shutdown", []);
        await context.Response.CompleteAsync();

        // The stop waits for requests to end, so this one must not wait for it.
        _ = Task.Run(context.RequestServices.GetRequiredService<IHostApplicationLifetime>().StopApplication, CancellationToken.None);
    }

    private Task ReplyAsync(HttpContext context, string name, JsonObject data) => context.ReplyAsync(
        [new ControlReply(Stamp.NewId(), Now(gateway.Time), name, "ok", data, data.Count == 0 ? "" : data.ToJsonString())],
        GatewayJson.Types.ControlReplyArray);
}
