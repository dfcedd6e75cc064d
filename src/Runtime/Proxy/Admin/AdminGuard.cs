using System.Buffers.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Tickwire.Proxy;

/// <summary>Who may use a route. One that does not say needs a login to GET, and an admin for anything else.</summary>
internal enum Access
{
    Anyone,
    Reader,
    Admin,
}

/// <summary>Ends a request of the admin API with a status.</summary>
internal sealed class AdminError(int status, string message) : Exception(message)
{
    public int Status => status;

    public static AdminError NoSuch(string what) => new(StatusCodes.Status404NotFound, $"There is no {what}.");
}

/// <summary>Checks each request's login, and gives every failure the API's shape for errors.</summary>
internal sealed class AdminGuard(AdminSettings settings, ResourceRegistry resources, ILogger logger)
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            var user = Authorize(context);
            if (context.Request.Path.StartsWithSegments(AdminHttp.Root) || user is not null)
            {
                // Any node must show, and build on, what another has just been told.
                await resources.CatchUpAsync(context.RequestAborted);
                if (resources.Current.Fault is { } fault)
                {
                    throw new AdminError(StatusCodes.Status503ServiceUnavailable, fault);
                }
            }

            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 })
            {
                throw new AdminError(context.Response.StatusCode, $"There is no route {context.Request.Method} {context.Request.Path}. /openapi.json lists those that there are.");
            }

            if (user is not null)
            {
                Log.AdminChange(logger, user, context);
            }
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            int status = error switch
            {
                AdminError refusal => refusal.Status,
                BadHttpRequestException bad => bad.StatusCode,
                ProxyConfigurationException wrong => (int)wrong.Status,
                _ => StatusCodes.Status500InternalServerError,
            };
            if (status == StatusCodes.Status500InternalServerError)
            {
                Log.AdminFailed(logger, error);
            }

            string message = status < 500 || error is IOException or AdminError ? error.Message : "The proxy's log has the cause.";
            await context.WriteAsync(new JsonObject { ["title"] = ReasonPhrases.GetReasonPhrase(status), ["msg"] = message }, status);
        }
    }

    /// <returns>The user, if the route changes something.</returns>
    private AdminUser? Authorize(HttpContext context)
    {
        var request = context.Request;
        var needed = context.GetEndpoint()?.Metadata.OfType<Access>().Cast<Access?>().LastOrDefault() ?? (HttpMethods.IsGet(request.Method) ? Access.Reader : Access.Admin);
        if (needed == Access.Anyone)
        {
            return null;
        }

        if (Identify(request.Headers.Authorization.ToString()) is not { } user)
        {
            context.Response.Headers.WWWAuthenticate = "Basic realm=\"tickwire-proxy\", charset=\"UTF-8\"";
            throw new AdminError(StatusCodes.Status401Unauthorized, $"Log in with HTTP Basic, as one of {AdminSettings.UsersName}.");
        }

        // A browser sends a remembered login along with another site's form.
        bool isCrossSite = request.Headers.Origin is [{ } origin] && !origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase);
        return needed == Access.Reader ? null
            : isCrossSite ? throw new AdminError(StatusCodes.Status403Forbidden, "A page of another origin cannot change anything.")
            : user.IsAdmin ? user
            : throw new AdminError(StatusCodes.Status403Forbidden, "Only a user with admin: true can change anything.");
    }

    private AdminUser? Identify(string header)
    {
        if (!header.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase) || !Base64.IsValid(header.AsSpan(6)))
        {
            return null;
        }

        byte[] credential = Convert.FromBase64String(header[6..]);
        return settings.Users.LastOrDefault(user => user.Has(credential));
    }
}
