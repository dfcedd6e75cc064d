using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Proxy;

/// <summary>Service accounts, their tokens, and groups.</summary>
internal sealed class AccountRoutes(ProxyServices proxy)
{
    private const string Accounts = AdminHttp.Root + "/service-account";
    private const string Groups = AdminHttp.Root + "/group";
    private const long LongestLifeSeconds = 100L * 366 * 24 * 3600;

    private Catalog Catalog => proxy.Resources.Current;

    private AccountTokens Tokens => (proxy.Settings.Login.IsManaged ? proxy.Tokens : null)
        ?? throw new AdminError(StatusCodes.Status409Conflict, $"Tokens need {LoginSettings.SecretName}, and a GATEWAY_SECURITY_PROTOCOL of SASL_PLAINTEXT or SASL_SSL.");

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(Accounts, ListAsync);
        routes.MapPut(Accounts, context => context.PutAsync(proxy, ServiceAccount.Kind));
        routes.MapDelete(Accounts, DeleteAsync);
        routes.MapPost(AdminHttp.Root + "/token", IssueAsync);
        routes.MapPost("/admin/vclusters/v1/vcluster/{vcluster}/username/{username}", EnrolAsync);
        routes.MapGet(Groups, context => context.WriteAsync(Catalog.All<AccountGroup>()));
        routes.MapPut(Groups, context => context.PutAsync(proxy, AccountGroup.Kind));
        routes.MapGet(Groups + "/{name}", context => context.WriteAsync(Catalog.Find<AccountGroup>(GroupKey(context))?.ToNode() ?? throw AdminError.NoSuch("such group")));
        routes.MapDelete(Groups + "/{name}", context => context.DeleteAsync(proxy, GroupKey(context), "such group"));
    }

    private static string GroupKey(HttpContext context) => AccountGroup.KeyOf(context.Route("name")!);

    private static TimeSpan ReadLife(ConfigReader body) => TimeSpan.FromSeconds(body.Number("lifeTimeSeconds", 1, LongestLifeSeconds) ?? throw body.Missing("lifeTimeSeconds"));

    private Task ListAsync(HttpContext context) => context.WriteAsync(Catalog.All<ServiceAccount>().Where(account =>
        context.Admits("vcluster", account.Name.VirtualCluster) && context.Admits("name", account.Name.Name) && context.Admits("type", Choices.Name(account.Type))));

    private async Task DeleteAsync(HttpContext context)
    {
        var name = await context.ReadAsync(proxy, body => AccountName.Read(body));
        await context.DeleteAsync(proxy, ServiceAccount.KeyOf(name), $"account {name}");
    }

    private async Task IssueAsync(HttpContext context)
    {
        var (name, life) = await context.ReadAsync(proxy, body => (AccountName.Read(body, "username"), ReadLife(body)));
        await WriteTokenAsync(context, name, life);
    }

    /// <summary>The first version of the API makes the virtual cluster and the account with the token.</summary>
    private async Task EnrolAsync(HttpContext context)
    {
        var (life, name, _) = (await context.ReadAsync(proxy, ReadLife), new AccountName(context.Route("username")!, context.Route("vcluster")!), Tokens);
        var account = Resource.Make(ServiceAccount.Kind, new JsonObject { ["name"] = name.Name, ["vCluster"] = name.VirtualCluster }, new JsonObject { ["type"] = "LOCAL" });
        await proxy.Resources.ChangeAsync(
            catalog => catalog.Has(name.VirtualCluster) ? [] : [Change.Put(Resource.Make(VirtualCluster.Kind, new JsonObject { ["name"] = name.VirtualCluster }, new JsonObject()))], isDryRun: false, context.RequestAborted);
        await proxy.Resources.ChangeAsync(catalog => catalog.Accounts.Find(name) is null ? [Change.Put(account)] : [], isDryRun: false, context.RequestAborted);
        await WriteTokenAsync(context, name, life);
    }

    private Task WriteTokenAsync(HttpContext context, AccountName name, TimeSpan life)
    {
        var accounts = Catalog.Accounts;
        context.Response.Headers.CacheControl = "no-store";
        return (accounts.Find(name) ?? throw AdminError.NoSuch($"account {name}")).Type == AccountType.Local
            ? context.WriteAsync(new JsonObject { ["token"] = Tokens.Issue(name, accounts.GenerationOf(name), life) })
            : throw new AdminError(StatusCodes.Status409Conflict, $"The account {name} is EXTERNAL, and only a LOCAL one has tokens.");
    }
}
