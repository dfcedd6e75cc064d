using System.IO.Compression;
using Microsoft.AspNetCore.StaticFiles;

namespace Tickwire.Gateway;

/// <summary>The files that the build has embedded, and the page that loads them.</summary>
internal static class FrontEnd
{
    private const string Missing = """
        <p>This copy of Tickwire.Dashboard was built without Node, so it has no front end. Install Node 20 or later and build again, or use the NuGet package.
        """;

    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly Dictionary<string, Lazy<byte[]>> Compressed = typeof(FrontEnd).Assembly.GetManifestResourceNames().ToDictionary(name => name, name => new Lazy<byte[]>(() => Compress(name)));

    /// <summary>The names of the script and of the style sheet, or null if there is no front end.</summary>
    private static readonly JsonNode? Index = Compressed.ContainsKey("index.json") ? JsonNode.Parse(Open("index.json")) : null;

    public static string TypeOf(string file) => Types.TryGetContentType(file, out string? type) ? type : "application/octet-stream";

    public static Task WritePageAsync(HttpContext context, string title, string? script, Uri? ledger)
    {
        context.Response.Headers.CacheControl = "no-store";
        return Index is null
            ? Html.WriteAsync(context, title, $"""{Missing}<p>The gateway itself is running: see <a href="{Html.Link(context, "/docs")}">its API</a>.""")
            : Html.WriteAsync(
                context,
                title,
                $"""<link rel="stylesheet" href="{Link("style")}"><script type="module" src="{Link("script")}"></script>""",
                $"""<div id="tickwire" data-root="{Html.Link(context, "/")}" data-script="{(script is null ? "" : Html.Link(context, "/" + script))}"></div><noscript>This page needs JavaScript.</noscript>""",
                PolicyFor(ledger));

        string Link(string role) => Html.Link(context, $"/dashboard/assets/{Index![role]}");
    }

    public static Task ServeAssetAsync(HttpContext context)
    {
        string name = context.Value("name")!;
        var compressed = Compressed.GetValueOrDefault(name) ?? throw Refusal.NotFound("File", name);
        bool takesGzip = context.Request.GetTypedHeaders().AcceptEncoding.Any(coding => coding.Value == "gzip" && coding.Quality != 0);

        // The name of each file that the page loads has a hash of its content.
        var headers = context.Response.Headers;
        (headers.CacheControl, headers.Vary, headers.XContentTypeOptions) = ("private, max-age=31536000, immutable", "Accept-Encoding", "nosniff");
        (headers.ContentEncoding, headers.ContentSecurityPolicy) = (takesGzip ? "gzip" : default, PolicyFor(ledger: null));
        return (takesGzip ? Results.Bytes(compressed.Value, TypeOf(name)) : Results.Stream(Open(name), TypeOf(name))).ExecuteAsync(context);
    }

    /// <summary>Perspective needs WebAssembly, inline styles and icons as data. Nothing needs inline script, eval or another host.</summary>
    private static string PolicyFor(Uri? ledger) =>
        "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self'; "
        + $"connect-src 'self'{(ledger is null ? "" : $" {ledger.Scheme}://{ledger.Authority} {(ledger.Scheme == "https" ? "wss" : "ws")}://{ledger.Authority}")}; "
        + "base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

    private static Stream Open(string name) => typeof(FrontEnd).Assembly.GetManifestResourceStream(name)!;

    private static byte[] Compress(string name)
    {
        var bytes = new MemoryStream();
        using (Stream source = Open(name), gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            source.CopyTo(gzip);
        }

        return bytes.ToArray();
    }
}
