using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;

namespace Tickwire.Tests;

public sealed class PageTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task TheOpenApiDocumentIsValidAndEachOfItsRoutesAnswers()
    {
        await using var server = await StartAsync(new Doubler(), new Greeter());
        string text = await server.Http.GetStringAsync("/openapi.json");
        var (document, diagnostic) = OpenApiDocument.Parse(text, "json");
        Assert.Empty(diagnostic.Errors.Concat(diagnostic.Warnings));
        Assert.Equal(["id", "timestamp", "x", "y"], document.Paths["/api/v1/last/output_data"].Operations[HttpMethod.Get].Responses["200"].Content["application/json"].Schema.Items.Properties.Keys);
        Assert.All(System.Text.RegularExpressions.Regex.Matches(text, "\"\\$ref\":\"#/components/schemas/([^\"]*)\""), reference => Assert.Contains(reference.Groups[1].Value, document.Components.Schemas.Keys));
        Assert.Contains("/api/v1/hello", document.Paths.Keys);
        Assert.DoesNotContain("/api/v1/send/output_data", document.Paths.Keys);

        var operations = document.Paths.SelectMany(path => path.Value.Operations.Select(operation => (Path: path.Key, Method: operation.Key, operation.Value))).ToList();
        Assert.Distinct(operations.Select(operation => operation.Value.OperationId));
        foreach (var (path, method, operation) in operations.Where(operation => !operation.Path.EndsWith("shutdown", StringComparison.Ordinal) && !operation.Path.Contains("/id/")))
        {
            string key = (string)operation.Parameters?.FirstOrDefault(parameter => parameter.Name == "key")?.Schema.Enum[0];
            Assert.Equal((path, 200), (path, await server.StatusAsync($"{path.Replace("{key}", key).Replace("{id}", "1")}?timeout=0", method == HttpMethod.Get ? null : path.EndsWith("orders", StringComparison.Ordinal) || path.EndsWith("named", StringComparison.Ordinal) ? "{}" : "[]")));
        }
    }

    [Fact]
    public async Task UsersTextStaysTextInPages()
    {
        await using var server = await StartAsync(options => options.Title = "<script>", new Inline(desk => desk.Named["größe <b>"].Get()));
        string page = await server.Http.GetStringAsync("/channels_graph");
        Assert.Contains("Inline&lt;gr&#xF6;&#xDF;e &lt;b&gt;&gt;", page);
        Assert.DoesNotContain("<script>", page + await server.Http.GetStringAsync("/docs"));
        Assert.Equal("/redoc", (await server.RequestAsync("/")).Headers.Location.OriginalString);
    }

    [Fact]
    public async Task OutputsAreListedAndServed()
    {
        Save("out/day one/run #1&.log", "Größe");
        Save("out/report.html", "<script></script>");
        Save("out/.env", "secret");
        await using var server = await StartAsync(options => options.OutputsFolder = Path.Combine(_folder, "out"));
        Assert.Contains("""<ul><li><a href="/outputs/day%20one">day one/</a><li><a href="/outputs/report.html">report.html</a></ul>""", await server.Http.GetStringAsync("/outputs"));
        Assert.Contains("""href="/outputs/day%20one/run%20%231%26.log">run #1&amp;.log<""", await server.Http.GetStringAsync("/outputs/day%20one/"));
        using var log = await server.RequestAsync("/outputs/day%20one/run%20%231%26.log");
        Assert.Equal(("text/plain", "Größe"), (log.Content.Headers.ContentType.MediaType, await log.Content.ReadAsStringAsync()));
        Assert.Equal("sandbox", (await server.RequestAsync("/outputs/report.html")).Headers.GetValues("Content-Security-Policy").Single());
    }

    [SkippableFact]
    public async Task NothingOutsideTheOutputsFolderIsServed()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making links needs a privilege on Windows.");
        string secret = Save("out-private/secret.txt", "secret"), root = Path.GetDirectoryName(Save("out/in.txt", "in"));
        Save("out/.env", "secret");
        foreach (var (link, target) in new[] { ("file", secret), ("folder", "../out-private"), ("chain", "folder/secret.txt"), ("loop", "loop"), ("hidden", ".env"), ("latest", "in.txt"), ("../mounted", "out") })
        {
            File.CreateSymbolicLink(Path.Combine(root, link), target);
        }

        await using var server = await StartAsync(options => options.OutputsFolder = Path.Combine(_folder, "mounted"));
        Assert.Equal("in", await server.Http.GetStringAsync("/outputs/latest"));
        foreach (string path in (string[])["file", "folder", "folder/secret.txt", "chain", "loop", "hidden", ".env", "../out-private/secret.txt", "..%2Fout-private%2Fsecret.txt", "%2e%2e/out-private", "..%5Cout-private", secret, "in.txt/x", new string('x', 5000)])
        {
            Assert.Equal((path, 404), (path, await server.StatusAsync($"/outputs/{path}")));
        }
    }

    private string Save(string name, string text)
    {
        string path = Path.Combine(_folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    private sealed class Greeter : GatewayModule<ChannelSet>
    {
        public override void Connect(ChannelSet channels, TickGraph graph)
        {
        }

        public override void MapRoutes(IEndpointRouteBuilder api) => api.MapGet("hello", () => new Example { Y = "hello world!" });
    }
}
