using System.Net;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Gateway;

/// <summary>Tells where a request comes from: which machine, and which site's page.</summary>
internal sealed class Origins(GatewayAccess access, ICorsService cors)
{
    private readonly CorsPolicy _policy = new CorsPolicyBuilder([.. access.AllowedOrigins]).AllowAnyHeader().AllowAnyMethod().AllowCredentials().Build();

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    /// <summary>Says why a request is refused whoever makes it, or gives null. For an allowed origin, it adds the headers of CORS.</summary>
    public string? WhyRefused(HttpContext context)
    {
        // Another site can make its own name lead to this machine, so the name counts too.
        var request = context.Request;
        if (access.IsLocalOnly && !((context.Connection.RemoteIpAddress is not { } address || IsLoopback(address)) && (!request.Host.HasValue || IsLoopback(request.Host.Host))))
        {
            return $"This gateway has no authentication, so it serves only localhost. Set {nameof(access.ApiKeys)}, {nameof(access.ReadPolicy)} or {nameof(access.AllowAnonymousRemote)}";
        }

        if ((string?)request.Headers.Origin is not { } origin || IsOwn(request, origin))
        {
            return null;
        }

        var result = cors.EvaluatePolicy(context, _policy);
        cors.ApplyResult(result, context.Response);
        return result.IsOriginAllowed ? null : $"The origin {Refusal.Quote(origin)} is not among {nameof(access.AllowedOrigins)}";
    }

    private static bool IsLoopback(IPAddress address) => IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);

    /// <summary>Behind a proxy the scheme and the host may have changed, but a browser says itself that a request is from the same origin.</summary>
    private static bool IsOwn(HttpRequest request, string origin) =>
        request.Headers["Sec-Fetch-Site"] == "same-origin"
        || origin.Equals($"https://{request.Host}", StringComparison.OrdinalIgnoreCase)
        || (!request.IsHttps && origin.Equals($"http://{request.Host}", StringComparison.OrdinalIgnoreCase));
}
