using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace Tickwire.Gateway;

/// <summary>The document at <c>/openapi.json</c>: the framework's for the application's and the modules' routes, and a path for each thing that a channel offers.</summary>
internal sealed class OpenApiDocument(GatewayRuntime gateway)
{
    public const string Name = "tickwire-gateway";

    public async Task WriteAsync(HttpContext context)
    {
        var described = await context.RequestServices.GetRequiredKeyedService<IOpenApiDocumentProvider>(Name).GetOpenApiDocumentAsync(context.RequestAborted);
        var document = JsonNode.Parse(await described.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1, context.RequestAborted))!.AsObject();
        var components = Child(document, "components");
        document["info"] = new JsonObject { ["title"] = gateway.Options.Title, ["version"] = "1" };
        document["servers"] = new JsonArray(new JsonObject { ["url"] = context.Request.PathBase.HasValue ? context.Request.PathBase.ToUriComponent() : "/" });
        document.Remove("tags");
        new OpenApiPaths(gateway, Child(document, "paths"), new OpenApiSchemas(Child(components, "schemas"))).AddAll();
        if (gateway.Options.Access.ApiKeys.Count > 0)
        {
            Child(components, "securitySchemes")["apiKey"] = new JsonObject { ["type"] = "apiKey", ["in"] = "header", ["name"] = gateway.Options.Access.ApiKeyName };
            document["security"] = new JsonArray(new JsonObject { ["apiKey"] = new JsonArray() });
        }

        await context.ReplyAsync(BodyFormat.Json, Encoding.UTF8.GetBytes(document.ToJsonString()));
    }

    public static JsonObject Child(JsonObject owner, string name) => (owner[name] ??= new JsonObject()).AsObject();
}
