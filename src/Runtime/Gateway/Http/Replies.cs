using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Gateway;

/// <summary>What the routes share: methods, formats and errors.</summary>
internal static class Replies
{
    /// <summary>Maps a handler whose refusals become error bodies.</summary>
    /// <remarks>It takes every method and checks that itself, or the fallback would turn each 405 into a 404.</remarks>
    public static IEndpointConventionBuilder Route(this IEndpointRouteBuilder routes, string pattern, string methods, Permission permission, RequestDelegate handler)
    {
        string[] allowed = methods.Split(", ");
        return routes.Map(pattern, HandleAsync).WithMetadata(new Needs(permission)).ExcludeFromDescription();

        async Task HandleAsync(HttpContext context)
        {
            try
            {
                if (Array.IndexOf(allowed, context.Request.Method) < 0)
                {
                    context.Response.Headers.Allow = methods;
                    throw new Refusal(StatusCodes.Status405MethodNotAllowed, "Method Not Allowed");
                }

                await handler(context);
            }
            catch (Refusal refusal)
            {
                await RefuseAsync(context, refusal);
            }
        }
    }

    public static IEndpointConventionBuilder Get(this IEndpointRouteBuilder routes, string pattern, RequestDelegate handler) => routes.Route(pattern, "GET, HEAD", Permission.Read, handler);

    /// <summary>Gives a route's value. Routing leaves an escaped slash as it came.</summary>
    public static string? Value(this HttpContext context, string name) => ((string?)context.Request.RouteValues[name])?.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Gives MessagePack if the request prefers that, and otherwise JSON.</summary>
    public static BodyFormat ReplyFormat(this HttpContext context)
    {
        if (!IsMessagePack(context.Request.Headers.Accept))
        {
            return BodyFormat.Json;
        }

        var best = context.Request.GetTypedHeaders().Accept.Where(type => type.Quality != 0 && (IsMessagePack(type.MediaType.Value) || type.MatchesMediaType(BodyFormat.Json.ContentType)))
            .MaxBy(type => (type.Quality ?? 1, !type.MatchesAllSubTypes));
        return IsMessagePack(best?.MediaType.Value) ? BodyFormat.MessagePack : BodyFormat.Json;
    }

    public static BodyFormat RequestFormat(this HttpContext context) => IsMessagePack(context.Request.ContentType) ? BodyFormat.MessagePack : BodyFormat.Json;

    public static Task ReplyAsync(this HttpContext context, BodyFormat format, byte[] body)
    {
        var response = context.Response;
        (response.ContentType, response.ContentLength) = (format.ContentType, body.Length);
        return response.Body.WriteAsync(body).AsTask();
    }

    public static Task ReplyAsync(this HttpContext context, IEnumerable<Record> records)
    {
        var format = context.ReplyFormat();
        return context.ReplyAsync(format, format.Array(records));
    }

    public static Task ReplyAsync<T>(this HttpContext context, T value, JsonTypeInfo<T> type)
    {
        var format = context.ReplyFormat();
        return context.ReplyAsync(format, format.FromJson(JsonSerializer.SerializeToUtf8Bytes(value, type)));
    }

    /// <summary>Answers with an error, which is always JSON.</summary>
    public static Task RefuseAsync(HttpContext context, Refusal refusal)
    {
        context.Response.StatusCode = refusal.Status;
        if (refusal.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        return context.ReplyAsync(BodyFormat.Json, JsonSerializer.SerializeToUtf8Bytes(ErrorBody.Of(refusal), GatewayJson.Types.ErrorBody));
    }

    private static bool IsMessagePack(string? mediaTypes) => mediaTypes?.Contains("msgpack", StringComparison.OrdinalIgnoreCase) == true;
}
