using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Proxy;

/// <summary>Interceptors and plugins.</summary>
internal sealed class InterceptorRoutes(ProxyServices proxy)
{
    private const string Path = AdminHttp.Root + "/interceptor";

    private Catalog Catalog => proxy.Resources.Current;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(Path, ListAsync);
        routes.MapPut(Path, context => context.PutAsync(proxy, InterceptorResource.Kind));
        routes.MapDelete(Path + "/{name}", DeleteAsync);
        routes.MapPost(Path + "/resolve", ResolveAsync).WithMetadata(Access.Reader);
        routes.MapGet(AdminHttp.Root + "/plugin", ListPluginsAsync);
        routes.MapPost("/admin/interceptors/v1/vcluster/{vcluster}/interceptor/{name}", PutFirstVersionAsync);
        routes.MapPost("/admin/interceptors/v1/vcluster/{vcluster}/username/{username}/interceptor/{name}", PutFirstVersionAsync);
    }

    private Task ListAsync(HttpContext context) => context.WriteAsync(Catalog.All<InterceptorResource>().Where(interceptor =>
        context.Admits("name", interceptor.Name) && context.Admits("vcluster", interceptor.Scope.VirtualCluster) && context.Admits("group", interceptor.Scope.Group)
        && context.Admits("username", interceptor.Scope.Username) && (context.QueryFlag("global") ?? interceptor.Scope.IsGlobal) == interceptor.Scope.IsGlobal));

    private async Task DeleteAsync(HttpContext context)
    {
        var (name, scope) = (context.Route("name")!, await context.ReadAsync(proxy, Scope.Read));

        // No scope and the scope "passthrough" cover the same clients, and callers use either for the other.
        Scope passthrough = new(ClientIdentity.Passthrough);
        Scope[] meant = scope == passthrough ? [scope, default] : scope == default ? [scope, passthrough] : [scope];
        string[] keys = [.. meant.Select(each => InterceptorResource.KeyOf(name, each))];
        await context.DeleteAsync(proxy, keys.FirstOrDefault(Catalog.Resources.ContainsKey) ?? keys[0], $"interceptor '{name}' with this scope");
    }

    private async Task ResolveAsync(HttpContext context) => await context.WriteAsync(
        await context.ReadAsync(proxy, client => Catalog.Resolve(client.Text("vCluster") ?? ClientIdentity.Passthrough, client.Texts("groups") ?? [], client.Text("username"))));

    private Task ListPluginsAsync(HttpContext context) => context.WriteAsync(new JsonArray([.. proxy.Plugins.All.Select(plugin => new JsonObject
    {
        ["plugin"] = plugin.Class,
        ["pluginId"] = plugin.Class,
        ["title"] = plugin.Class.Split('.')[^1],
        ["description"] = plugin.Description,
        ["readme"] = plugin.Description,
    })]));

    private async Task PutFirstVersionAsync(HttpContext context)
    {
        var scope = new JsonObject { ["vCluster"] = context.Route("vcluster") };
        if (context.Route("username") is { } username)
        {
            scope["username"] = username;
        }

        var metadata = new JsonObject { ["name"] = context.Route("name"), ["scope"] = scope };
        await context.PutAsync(proxy, Resource.Make(InterceptorResource.Kind, metadata, JsonSerializer.SerializeToNode(await context.ReadJsonAsync(proxy))));
    }
}
