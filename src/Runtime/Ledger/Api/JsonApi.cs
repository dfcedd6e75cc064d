using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Daml's JSON API: its routes, and what all of them share. The verifier comes first, so that a missing secret fails before a database is made.</summary>
internal sealed class JsonApi(TokenVerifier tokens, ContractLedger ledger, IEnumerable<TemplateDefinition> served, IHostApplicationLifetime lifetime, ILogger<JsonApi> logger)
{
    private const string TokenProtocol = "jwt.token.";

    public void MapTo(IEndpointRouteBuilder routes)
    {
        var json = new ContractJson(ledger, served);
        var (commands, queries, parties) = (new CommandRoutes(ledger, json), new QueryRoutes(ledger, json), new PartyRoutes(ledger));
        (string Path, string Methods, Func<Call, Task> Handle)[] all =
        [
            ("command/create", "POST", commands.OlderCreateAsync),
            ("command/exercise", "POST", commands.OlderExerciseAsync),
            ("contracts/search", "GET, POST", queries.OlderSearchAsync),
            ("v1/create", "POST", commands.CreateAsync),
            ("v1/exercise", "POST", call => commands.ExerciseAsync(call, createsFirst: false)),
            ("v1/create-and-exercise", "POST", call => commands.ExerciseAsync(call, createsFirst: true)),
            ("v1/query", "GET, POST", queries.QueryAsync),
            ("v1/fetch", "POST", queries.FetchAsync),
            ("v1/contracts", "POST", new ListingRoute(ledger, json).ListAsync),
            ("v1/templates", "GET", call => call.ReplyAsync(new JsonArray([.. json.Served.Select(template => DamlSchema.Of(template, json.PackageId))]))),
            ("v1/parties", "GET, POST", parties.ListAsync),
            ("v1/parties/allocate", "POST", parties.AllocateAsync),
            ("v1/packages", "GET", call => call.ReplyAsync(new JsonArray(json.PackageId))),
            ("v1/stream/query", "GET, CONNECT", call => StreamAsync(call, request => QuerySubscription.Read(request, ledger, json))),
            ("v1/stream/fetch", "GET, CONNECT", call => StreamAsync(call, request => KeySubscription.Read(request, ledger, json))),
        ];
        foreach (var (path, methods, handle) in all)
        {
            // The application need not have added this middleware itself.
            var pipeline = routes.CreateApplicationBuilder().UseWebSockets();
            pipeline.Run(context => GuardAsync(context, () => ServeAsync(context, methods, handle)));
            routes.Map(path, pipeline.Build());
        }

        routes.MapFallback("v1/{**path}", context => Call.WriteAsync(context, Call.BodyOf(new ApiError(StatusCodes.Status404NotFound, "There is no such route."))));
        routes.MapGet("livez", context => Task.CompletedTask);
        routes.MapGet("readyz", context => GuardAsync(context, async () => await ledger.GetOffsetAsync(context.RequestAborted)));
    }

    /// <summary>A browser cannot give a WebSocket a header, so the token may come as a subprotocol.</summary>
    private static string? TokenOf(HttpContext context) =>
        (string?)context.Request.Headers.Authorization is { } header && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) ? header["Bearer ".Length..].Trim()
        : context.WebSockets.IsWebSocketRequest ? context.WebSockets.WebSocketRequestedProtocols.FirstOrDefault(name => name.StartsWith(TokenProtocol, StringComparison.Ordinal))?[TokenProtocol.Length..]
        : null;

    private async Task ServeAsync(HttpContext context, string methods, Func<Call, Task> handle)
    {
        var grant = await tokens.VerifyAsync(TokenOf(context), context.RequestAborted);
        if (!methods.Split(", ").Contains(context.Request.Method))
        {
            context.Response.Headers.Allow = methods;
            throw new ApiError(StatusCodes.Status405MethodNotAllowed, $"This route takes {methods}.");
        }

        int limit = ledger.Options.MaxBodyBytes;
        await handle(new Call(context, grant, !HttpMethods.IsPost(context.Request.Method) ? default : Requests.Parse(await context.ReadBodyAsync(limit)
            ?? throw new ApiError(StatusCodes.Status413PayloadTooLarge, $"The body is over the limit of {limit} bytes, which is {nameof(LedgerOptions.MaxBodyBytes)}."))));
    }

    private Task StreamAsync(Call call, Func<StreamRequest, Subscription> read) => new EventStream(call, ledger, read, Explain).RunAsync(lifetime.ApplicationStopping);

    private async Task GuardAsync(HttpContext context, Func<Task> serve)
    {
        try
        {
            await serve();
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var refusal = Explain(error);
            context.Response.Headers.WWWAuthenticate = refusal.Status == StatusCodes.Status401Unauthorized ? "Bearer" : default;
            await Call.WriteAsync(context, Call.BodyOf(refusal));
        }
    }

    /// <summary>What a template's code or the database has thrown is for the log, and not for the client.</summary>
    private ApiError Explain(Exception error)
    {
        var refusal = error switch
        {
            ApiError known => known,
            LedgerException refused => ApiError.Of(refused),
            BadHttpRequestException broken => new ApiError(broken.StatusCode, $"The request's body cannot be read. {broken.Message}"),
            _ => new ApiError(StatusCodes.Status500InternalServerError, "The request has failed, and the server's log has the cause. A command may have been committed all the same."),
        };
        if (refusal.Status == StatusCodes.Status500InternalServerError || error is LedgerException { Rule: LedgerRule.Faulted or LedgerRule.Unavailable, InnerException: not null })
        {
            Log.RequestFailed(logger, refusal.Status, error);
        }

        return refusal;
    }
}
