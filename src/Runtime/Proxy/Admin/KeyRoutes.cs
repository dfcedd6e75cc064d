using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Proxy;

/// <summary>The master keys in the key file. No route gives a secret.</summary>
internal static class KeyRoutes
{
    private const string Path = AdminHttp.Root + "/key";

    public static void Map(IEndpointRouteBuilder routes, ProxyServices proxy)
    {
        routes.MapGet(Path, context => context.WriteAsync(new JsonArray([.. proxy.Plugins.KeyFile.Read().Select(versions => Describe(versions.Key, versions.Max(key => key.Version)))])));
        routes.MapPost(Path + "/{id}/rotate", async context =>
        {
            string id = context.Route("id")!;
            int? version = context.QueryFlag("dryMode") == true ? proxy.Plugins.KeyFile.Read()[id].Max(key => (int?)key.Version + 1) : await proxy.Plugins.KeyFile.RotateAsync(id);
            await context.WriteAsync(Describe(id, version ?? throw new AdminError(StatusCodes.Status404NotFound, $"The key file has no key '{id}'.")));
        });
    }

    private static JsonObject Describe(string id, int version) => new() { ["id"] = id, ["version"] = version };
}
