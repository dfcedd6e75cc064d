using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>The files that a dashboard's options name.</summary>
internal sealed class UserFiles(Dashboard options, string contentRoot)
{
    /// <summary>Those that are served, by their options' names.</summary>
    public Dictionary<string, string> Served { get; } = new (string Option, string? File)[] { (nameof(options.HeaderLogo), options.HeaderLogo), (nameof(options.FooterLogo), options.FooterLogo), (nameof(options.Script), options.Script) }
        .Where(named => !string.IsNullOrEmpty(named.File)).ToDictionary(named => named.Option, named => Path.GetFullPath(named.File!, contentRoot));

    public string? RouteOf(string option) => Served.ContainsKey(option) ? $"dashboard/files/{option}" : null;

    /// <returns>Null if the file cannot be read, or is no layout.</returns>
    public JsonObject? ReadLayout(string file)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(Path.GetFullPath(file, contentRoot))) is JsonObject layout && layout["viewers"] is JsonObject && layout["detail"] is JsonObject ? layout : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Reads the file for each request, so that an edit shows at the next load.</summary>
    public Task ServeAsync(HttpContext context)
    {
        string option = context.Value("option")!;
        string path = Served.TryGetValue(option, out string? found) && File.Exists(found) ? found : throw Refusal.NotFound("File", option);

        // An SVG that is opened by itself must not act with the gateway's origin.
        var headers = context.Response.Headers;
        (headers.CacheControl, headers.ContentSecurityPolicy, headers.XContentTypeOptions) = ("no-cache", "sandbox", "nosniff");
        return Results.File(path, option == nameof(options.Script) ? "text/javascript" : FrontEnd.TypeOf(path)).ExecuteAsync(context);
    }
}
