using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Proxy;

/// <summary>What all routes of the admin API read and write.</summary>
internal static class AdminHttp
{
    public const string Root = "/gateway/v2";

    extension(HttpContext context)
    {
        public async Task<JsonElement> ReadJsonAsync(ProxyServices proxy)
        {
            int limit = proxy.Settings.Admin.MaxBodyBytes;
            var body = await context.ReadBodyAsync(limit) ?? throw new AdminError(StatusCodes.Status413PayloadTooLarge, $"The body is past the {limit} bytes of GATEWAY_HTTP_MAX_BODY_BYTES.");
            return body.IsEmpty ? throw new AdminError(StatusCodes.Status400BadRequest, "The request needs a JSON body.") : SavedJson.Parse(body);
        }

        /// <summary>Reads a body that is an object, and refuses the fields that are not read.</summary>
        public async Task<T> ReadAsync<T>(ProxyServices proxy, Func<ConfigReader, T> read)
        {
            var body = new ConfigReader(await context.ReadJsonAsync(proxy));
            var value = read(body);
            body.Finish();
            return value;
        }

        public Task WriteAsync(JsonNode body, int status = StatusCodes.Status200OK)
        {
            (context.Response.StatusCode, context.Response.ContentType) = (status, "application/json; charset=utf-8");
            return context.Response.WriteAsync(body.ToJsonString(), context.RequestAborted);
        }

        public Task WriteAsync(IEnumerable<Resource> resources) => context.WriteAsync(new JsonArray([.. resources.Select(resource => resource.ToNode())]));

        public string? Query(string name) => context.Request.Query[name].LastOrDefault();

        public bool? QueryFlag(string name) => context.Query(name) switch
        {
            null => null,
            "" => true,
            var text => bool.TryParse(text, out bool flag) ? flag : throw new AdminError(StatusCodes.Status400BadRequest, $"{name}: It must be true or false."),
        };

        /// <summary>Whether a value passes a filter of the query, as it does when there is none.</summary>
        public bool Admits(string filter, string? value) => (context.Query(filter) ?? value) == value;

        // Routing decodes everything but a slash.
        public string? Route(string name) => (context.Request.RouteValues[name] as string)?.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

        public async Task PutAsync(ProxyServices proxy, string kind) => await context.PutAsync(proxy, Resource.Parse(await context.ReadJsonAsync(proxy), kind));

        public async Task PutAsync(ProxyServices proxy, Resource resource)
        {
            var result = await proxy.Resources.PutAsync(resource, context.QueryFlag("dryMode") ?? false, context.RequestAborted);
            await context.WriteAsync(new JsonObject { ["resource"] = resource.ToNode(), ["upsertResult"] = Choices.Name(result) });
        }

        public async Task DeleteAsync(ProxyServices proxy, string key, string what) => context.Response.StatusCode =
            await proxy.Resources.DeleteAsync(key, context.QueryFlag("dryMode") ?? false, context.RequestAborted) ? StatusCodes.Status204NoContent : throw AdminError.NoSuch(what);
    }
}
