using Sample;
using Tickwire.Gateway;

try
{
    var builder = WebApplication.CreateBuilder(args);
    builder.AddGateway<Desk>().AddModule<Doubler>().AddModule<PriceFeed>().AddDashboard(options => options.Layouts =
    [
        new()
        {
            Name = "Overview",
            Views =
            [
                new() { Table = "prices" },
                new() { Table = "prices", Title = "Prices over time", Chart = "Y Line", GroupBy = ["timestamp"], Columns = ["price"] },
                new() { Table = "example" },
                new() { Table = "doubled" },
            ],
        },
    ]);

    var app = builder.Build();
    app.MapGateway();
    app.Run();
    return 0;
}
catch (GatewayException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
