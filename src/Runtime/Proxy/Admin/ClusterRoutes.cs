using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Proxy;

/// <summary>Virtual clusters, their aliases, and the switch between the real clusters.</summary>
internal sealed class ClusterRoutes(ProxyServices proxy)
{
    private const string Clusters = AdminHttp.Root + "/virtual-cluster";
    private const string Aliases = AdminHttp.Root + "/alias-topic";
    private const string ServersField = "bootstrapServers";

    private Catalog Catalog => proxy.Resources.Current;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(Clusters, context => context.WriteAsync(new JsonArray([.. Catalog.All<VirtualCluster>().Select(Shown)])));
        routes.MapPut(Clusters, PutAsync);
        routes.MapGet(Clusters + "/{name}", context => context.WriteAsync(Shown(Catalog.Find<VirtualCluster>(KeyOf(context)) ?? throw AdminError.NoSuch("such virtual cluster"))));
        routes.MapDelete(Clusters + "/{name}", context => context.DeleteAsync(proxy, KeyOf(context), "such virtual cluster"));
        routes.MapGet(Aliases, context => context.WriteAsync(Catalog.All<AliasTopic>().Where(alias => context.Admits("vcluster", alias.VirtualCluster) && context.Admits("name", alias.Name))));
        routes.MapPut(Aliases, context => context.PutAsync(proxy, AliasTopic.Kind));
        routes.MapDelete(Aliases, DeleteAliasAsync);
        routes.MapPost("/admin/pclusters/v1/pcluster/main/switch", SwitchAsync);
    }

    private static string KeyOf(HttpContext context) => VirtualCluster.KeyOf(context.Route("name")!);

    private JsonNode Shown(VirtualCluster cluster)
    {
        var json = cluster.ToNode();
        json["spec"]![ServersField] = $"{proxy.Router.Bootstrap}";
        return json;
    }

    /// <summary>What a GET has given may be put back.</summary>
    private async Task PutAsync(HttpContext context)
    {
        var json = JsonSerializer.SerializeToNode(await context.ReadJsonAsync(proxy));
        ((json as JsonObject)?["spec"] as JsonObject)?.Remove(ServersField);
        await context.PutAsync(proxy, Resource.Parse(JsonSerializer.SerializeToElement(json), VirtualCluster.Kind));
    }

    private async Task DeleteAliasAsync(HttpContext context) =>
        await context.DeleteAsync(proxy, await context.ReadAsync(proxy, body => AliasTopic.KeyOf(Resource.RequireName(body, "name"), Resource.ReadVirtualCluster(body))), "such alias");

    private async Task SwitchAsync(HttpContext context)
    {
        var role = Choices.Parse<ClusterRole>(context.Query("to") ?? "") ?? throw new AdminError(StatusCodes.Status400BadRequest, "to: It must be main or failover.");
        if (!proxy.Clusters.Any(cluster => cluster.Settings.Role == role))
        {
            throw AdminError.NoSuch("failover cluster. KAFKA_FAILOVER_BOOTSTRAP_SERVERS, or the cluster file, names one");
        }

        // It is written even if it seems unchanged, since the copy that says otherwise may be out of reach.
        await proxy.Resources.ChangeAsync(_ => [Change.Put(ActiveCluster.Of(role))], isDryRun: false, context.RequestAborted);
        proxy.Connections.Review();
        await context.WriteAsync(new JsonObject { ["message"] = "Cluster switched" });
    }
}
