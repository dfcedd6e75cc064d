using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Gateway;

/// <summary>The frame of the gateway's pages.</summary>
internal static class Html
{
    /// <summary>Nothing comes from another machine, no script is inline, and no other site may frame a page.</summary>
    private const string Policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; worker-src blob:; frame-ancestors 'self'";

    private const string Style = "<style>body{font:16px system-ui;margin:2rem}td,th{padding:.3rem 1rem;text-align:left;border-bottom:1px solid #ccc}</style>";

    public static string Encode(string text) => HtmlEncoder.Default.Encode(text);

    /// <summary>Answers with a plain page, under a heading.</summary>
    public static Task WriteAsync(HttpContext context, string title, string body) => WriteAsync(context, title, Style, $"<h1>{Encode(title)}</h1>{body}");

    public static Task WriteAsync(HttpContext context, string title, string head, string body, string policy = Policy)
    {
        var headers = context.Response.Headers;
        (headers.ContentType, headers.ContentSecurityPolicy, headers["Referrer-Policy"]) = ("text/html; charset=utf-8", policy, "same-origin");
        return context.Response.WriteAsync(
            $"""<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><title>{Encode(title)}</title>{head}</head><body>{body}</body></html>""");
    }

    /// <summary>Gives a path of the application, under the base that a proxy may have added, as an attribute's value.</summary>
    public static string Link(HttpContext context, string path) => Encode(context.Request.PathBase.Add(new PathString(path)).ToUriComponent());
}
