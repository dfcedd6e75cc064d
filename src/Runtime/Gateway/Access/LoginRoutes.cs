using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;

namespace Tickwire.Gateway;

/// <summary>Lets a browser keep an API key in a cookie, and forget it.</summary>
internal sealed class LoginRoutes(GatewayOptions options, AccessGuard guard)
{
    private const int MaxFormBytes = 16 << 10;

    private const string Style = """
        <style>
        :root{color-scheme:light dark}
        *{box-sizing:border-box}
        body{margin:0;min-height:100vh;display:grid;place-items:center;font:14px/1.5 system-ui,sans-serif;background:light-dark(#f4f5f7,#0e1116);color:light-dark(#1a2029,#e3e7ed)}
        form{display:grid;gap:16px;width:min(360px,100vw - 32px);padding:28px;border:1px solid light-dark(#dde1e7,#2a313c);border-radius:10px;background:light-dark(#fff,#171b22)}
        h1,p{margin:0}h1{font-size:18px;font-weight:600}p{color:light-dark(#c22f2f,#ff8f87)}
        input,button{width:100%;height:36px;border-radius:6px;font:inherit}
        input{margin-top:4px;padding:0 10px;border:1px solid light-dark(#c5cbd4,#3d4654);background:none}
        button{border:0;background:#2563d9;color:#fff;font-weight:600;cursor:pointer}
        </style>
        """;

    /// <summary>The form is posted, so that the key stays out of the browser's history.</summary>
    public static Task WriteFormAsync(HttpContext context, GatewayOptions options, string? problem = null) => Html.WriteAsync(context, options.Title, Style, $"""
        <form method="post" action="{Html.Link(context, "/login")}"><h1>{Html.Encode(options.Title)}</h1>
        <label>API key <input type="password" name="{Html.Encode(options.Access.ApiKeyName)}" autocomplete="current-password" required autofocus></label>
        {(problem is null ? "" : $"<p role=alert>{problem}</p>")}<button>Log in</button></form>
        """);

    public void MapTo(IEndpointRouteBuilder routes, IEndpointRouteBuilder api)
    {
        if (guard.Keys.AreSet)
        {
            api.Get("auth/login", LoginAsync);
            api.Get("auth/logout", LogoutAsync).AllowAnonymous();
            routes.Route("login", "GET, HEAD, POST", Permission.Read, FormAsync).AllowAnonymous().WithOrder(1);
            routes.Get("logout", LogoutAsync).AllowAnonymous().WithOrder(1);
        }
    }

    private async Task FormAsync(HttpContext context)
    {
        if (!HttpMethods.IsPost(context.Request.Method))
        {
            await WriteFormAsync(context, options);
        }
        else if (await context.ReadBodyAsync(MaxFormBytes) is { } body && guard.Keys.TryRemember(context, QueryHelpers.ParseQuery(Encoding.UTF8.GetString(body.Span)).GetValueOrDefault(options.Access.ApiKeyName)))
        {
            context.Response.Redirect($"{context.Request.PathBase}/");
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            await WriteFormAsync(context, options, "That key is not valid.");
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
