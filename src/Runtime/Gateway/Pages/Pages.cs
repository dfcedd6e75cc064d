using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Tickwire.Gateway;

/// <summary>The routes outside the API's prefix. The application's own win over them.</summary>
internal sealed class Pages(GatewayRuntime gateway)
{
    /// <summary>Starts either viewer. Neither may ask another machine, so Swagger's validator and Redoc's fonts are left out.</summary>
    private const string Starter = """
        const viewer = document.getElementById("viewer");
        const url = viewer.dataset.document;
        if (window.Redoc) Redoc.init(url, { theme: { typography: { fontFamily: "system-ui", headings: { fontFamily: "system-ui" } } } }, viewer);
        else SwaggerUIBundle({ url, domNode: viewer, validatorUrl: null, tryItOutEnabled: true });
        """;

    public void MapTo(IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").WithOrder(1).WithMetadata(new Needs(Permission.Read, IsPage: true));
        pages.MapGet("/", context => Results.Redirect($"{context.Request.PathBase}/redoc").ExecuteAsync(context)).WithOrder(2);
        pages.MapGet("docs", context => ViewerAsync(context, "/docs/assets/swagger-ui-bundle.js", $"""<link rel="stylesheet" href="{Html.Link(context, "/docs/assets/swagger-ui.css")}">"""));
        pages.MapGet("redoc", context => ViewerAsync(context, "/redoc/assets/redoc.standalone.js", "<style>body{margin:0}</style>"));
        pages.MapGet("channels_graph", ChannelsGraphAsync);
        pages.MapGet("outputs/{**path}", new OutputsFolder(FolderOf(routes)).ServeAsync);

        var forPrograms = routes.MapGroup("").WithOrder(1).WithMetadata(new Needs(Permission.Read));
        forPrograms.MapGet("openapi.json", new OpenApiDocument(gateway).WriteAsync);
        forPrograms.MapPrometheusScrapingEndpoint("/metrics");

        var open = routes.MapGroup("").WithOrder(1).AllowAnonymous().ExcludeFromDescription();
        open.MapHealthChecks("/health");
        open.MapGet("docs/start.js", context => Results.Text(Starter, "text/javascript").ExecuteAsync(context));
        open.MapSwaggerUI("docs/assets");
        open.MapReDoc("redoc/assets");
    }

    private static string Names(IEnumerable<string> modules) => string.Join("<br>", modules.Select(Html.Encode));

    private string? FolderOf(IEndpointRouteBuilder routes) =>
        string.IsNullOrEmpty(gateway.Options.OutputsFolder) ? null : Path.GetFullPath(gateway.Options.OutputsFolder, routes.ServiceProvider.GetRequiredService<IHostEnvironment>().ContentRootPath);

    private Task ViewerAsync(HttpContext context, string script, string head) => Html.WriteAsync(context, gateway.Options.Title, head, $"""
        <div id="viewer" data-document="{Html.Link(context, "/openapi.json")}"></div><script src="{Html.Link(context, script)}"></script><script src="{Html.Link(context, "/docs/start.js")}"></script>
        """);

    private Task ChannelsGraphAsync(HttpContext context) => Html.WriteAsync(context, $"{gateway.Options.Title}: channels", $"""
        <table><tr><th>Set by<th>Channel<th>Read by{string.Concat(gateway.Users.Select(channel => $"<tr><td>{Names(channel.Value.Setters)}<th>{Html.Encode(channel.Key)}<td>{Names(channel.Value.Getters)}"))}</table>
        """);
}
