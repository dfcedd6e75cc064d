using Allocations;
using Tickwire.Ledger;

if (args is ["scenario"])
{
    Console.WriteLine(Walkthrough.Run());
    return 0;
}

try
{
    var builder = WebApplication.CreateBuilder(args);
    builder.Configuration["urls"] ??= "http://localhost:7575";
    builder.AddLedger(options => (options.Id, options.Database) = ("allocs", "allocs.db"))
        .AddTemplate<Execution>()
        .AddTemplate<ProposeBilateralAllocation>()
        .AddTemplate<BilateralAllocation>()
        .AddTrigger("ready-to-book", new Party("client"), (trigger, services) => ReadyToBook.Connect(trigger, TimeSpan.FromSeconds(3), services.GetRequiredService<ILogger<Trigger>>()));

    var app = builder.Build();
    app.MapLedger();
    app.Run();
    return 0;
}
catch (LedgerException error) when (error.Rule == LedgerRule.Configuration)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
