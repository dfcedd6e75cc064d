using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Tickwire.Gateway;
using Tickwire.Gateway.Topics;
using Tickwire.Tests.Fix;

namespace Tickwire.Tests;

public enum Side
{
    Buy,
    Sell,
}

[Channels]
public partial class Shop
{
    [Sendable] public partial GatewayChannel<Sale> Sales { get; }

    [Sendable] public partial GatewayBasket<Side, Sale> BySide { get; }

    [Sendable] public partial GatewayListChannel<Sale> Lots { get; }

    public partial GatewayChannel<ExecutionReport> Reports { get; }

    public partial GatewayChannel<Total> Totals { get; }

    internal static async Task<WebApplication> StartAsync(string config, params GatewayModule[] modules)
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["gateway.yaml"], config);
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false"]);
        builder.Logging.ClearProviders();
        var gateway = builder.AddGateway<Shop>().AddTopicModuleTypes().AddConfigFile(folder["gateway.yaml"]);
        Array.ForEach(modules, module => gateway.AddModule(module));
        var app = builder.Build();
        try
        {
            app.MapGateway();
            await app.StartAsync();
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Calls the API, with a POST if there is a body. In that, single quotes stand for double ones.</summary>
    internal static async Task<string> CallAsync(WebApplication app, string route, string body = null)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{new Uri(app.Urls.Single()).Port}/api/v1/") };
        using var response = await (body is null ? http.GetAsync(route) : http.PostAsync(route, new StringContent(body.Replace('\'', '"'), null, "application/json")));
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }
}
