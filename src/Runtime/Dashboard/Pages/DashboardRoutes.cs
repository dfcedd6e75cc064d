using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Tickwire.Gateway;

/// <summary>The page at <c>/</c>, and the routes under <c>/dashboard</c> that only it calls. The gateway's guard stands before each.</summary>
internal sealed class DashboardRoutes(Dashboard options, GatewayRuntime gateway)
{
    private readonly AccessGuard _guard = options.Services.GetRequiredService<AccessGuard>();

    /// <exception cref="GatewayException">The options are wrong.</exception>
    public void MapTo(IEndpointRouteBuilder all)
    {
        var (tables, files) = (new TableSources(options, gateway), new UserFiles(options, options.Services.GetRequiredService<IHostEnvironment>().ContentRootPath));
        GatewayException.ThrowIfAny([.. DashboardChecks.FindProblems(options, gateway, tables, files)]);
        var description = new Description(options, gateway, tables, files);

        // The application's own routes win, as they do over the gateway's pages.
        var routes = all.MapGroup("").WithOrder(1);
        routes.Get("/", context => FrontEnd.WritePageAsync(context, description.Title, files.RouteOf(nameof(options.Script)), options.Ledger?.Remote)).WithMetadata(new Needs(Permission.Read, IsPage: true, IsEntrance: true));
        routes.Get("dashboard/assets/{name}", FrontEnd.ServeAssetAsync);
        routes.Get("dashboard/files/{option}", files.ServeAsync);
        routes.Get("dashboard/description", async context => await ReplyAsync(context, description.For(await MayAsync(context, Permission.Send), await MayAsync(context, Permission.Control))));
        routes.Route("dashboard/ledger-token", "POST", Permission.Send, TokenAsync);
        routes.Route("dashboard/shutdown", "POST", Permission.Control, ShutdownAsync);

        var feed = all.CreateApplicationBuilder().UseWebSockets();
        feed.Run(new FeedSocket(tables, gateway, options.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping).ServeAsync);
        routes.Route("dashboard/feed", "GET, CONNECT", Permission.Read, feed.Build());
    }

    private static Task ReplyAsync(HttpContext context, JsonObject body)
    {
        context.Response.Headers.CacheControl = "no-store";
        return Results.Text(body.ToJsonString(), "application/json").ExecuteAsync(context);
    }

    private async Task<bool> MayAsync(HttpContext context, Permission permission) => !gateway.Options.ReadOnly && await _guard.AllowsAsync(context, permission);

    private Task TokenAsync(HttpContext context)
    {
        RefuseIfReadOnly();
        string party = context.Request.Query["party"].ToString();
        return options.Ledger is { TokenFor: { } sign } ledger && ledger.Parties.Contains(party) ? ReplyAsync(context, new() { ["token"] = sign(party) }) : throw Refusal.NotFound("Party", party);
    }

    private Task ShutdownAsync(HttpContext context)
    {
        RefuseIfReadOnly();
        return options.Shutdown?.Invoke(context) ?? throw new Refusal(StatusCodes.Status404NotFound, "Not Found");
    }

    private void RefuseIfReadOnly()
    {
        if (gateway.Options.ReadOnly)
        {
            throw new Refusal(StatusCodes.Status403Forbidden, "The gateway is read-only");
        }
    }
}
