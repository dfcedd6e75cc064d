using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Gateway;

/// <summary>Lets a browser keep an API key in a cookie, and forget it.</summary>
internal sealed class LoginRoutes(GatewayOptions options, AccessGuard guard)
{
    public static Task WriteFormAsync(HttpContext context, GatewayOptions options) => Html.WriteAsync(context, options.Title, $"""
        <form action="{Html.Link(context, options.Prefix + "/auth/login")}"><label>API key <input type="password" name="{Html.Encode(options.Access.ApiKeyName)}" required autofocus></label> <button>Log in</button></form>
        """);

    public void MapTo(IEndpointRouteBuilder routes, IEndpointRouteBuilder api)
    {
        if (guard.Keys.AreSet)
        {
            api.Get("auth/login", LoginAsync);
            api.Get("auth/logout", LogoutAsync).AllowAnonymous();
            routes.Get("login", context => WriteFormAsync(context, options)).AllowAnonymous().WithOrder(1);
            routes.Get("logout", LogoutAsync).AllowAnonymous().WithOrder(1);
        }
    }

    private Task LoginAsync(HttpContext context)
    {
        guard.Keys.Remember(context);
        return Results.Redirect($"{context.Request.PathBase}/").ExecuteAsync(context);
    }

    private Task LogoutAsync(HttpContext context)
    {
        context.Response.Cookies.Delete(options.Access.ApiKeyName);
        return Results.Redirect($"{context.Request.PathBase}/login").ExecuteAsync(context);
    }
}
