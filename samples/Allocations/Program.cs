using System.Security.Cryptography;
using Allocations;
using Tickwire.Gateway;
using Tickwire.Ledger;
using Tickwire.Proxy;

if (args is ["scenario"])
{
    Console.WriteLine(Walkthrough.Run());
    return 0;
}

try
{
    var builder = WebApplication.CreateBuilder(args);
    builder.Configuration["urls"] ??= "http://localhost:7575";

    await using var kafka = await KafkaSite.StartAsync(builder.Configuration);
    builder.Services.AddSingleton(kafka).Configure<FeedOptions>(builder.Configuration.GetSection("Feed"), binder => binder.ErrorOnUnknownConfiguration = true);

    // Without a secret of yours, only the dashboard has tokens, and only for this run.
    bool makesTokens = builder.Configuration["Ledger:JwksAddress"] is null;
    builder.AddLedger(options => (options.Id, options.Database, options.JwtSecret) = ("allocs", "allocs.db", makesTokens ? RandomNumberGenerator.GetHexString(64) : null))
        .AddTemplate<Ticket>()
        .AddTemplate<Execution>()
        .AddTemplate<ProposeBilateralAllocation>()
        .AddTemplate<BilateralAllocation>()
        .AddTrigger("ready-to-book", Desk.Fund, (trigger, services) => ReadyToBook.Connect(trigger, TimeSpan.FromSeconds(3), services.GetRequiredService<ILogger<Trigger>>()));

    builder.AddGateway<Desk>(options => options.Title = "Allocations")
        .AddModule<Venue>()
        .AddModule<BackOffice>()
        .AddDashboard((dashboard, services) =>
        {
            var ledger = services.GetRequiredService<ContractLedger>();
            dashboard.Layouts = [Desk.Layout];
            dashboard.Ledger = makesTokens ? new() { Parties = [Desk.Broker.Name, Desk.Fund.Name], TokenFor = party => ledger.CreateToken(new Party(party)) } : new();
        });

    var app = builder.Build();
    app.MapLedger();
    app.MapGateway();
    await app.RunAsync();
    return 0;
}
catch (Exception error) when (error is LedgerException { Rule: LedgerRule.Configuration } or GatewayException or ProxyConfigurationException or Tickwire.Graph.GraphException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
