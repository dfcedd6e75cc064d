using Sample;
using Tickwire.Gateway;

try
{
    var builder = WebApplication.CreateBuilder(args);
    builder.AddGateway<Desk>().AddModule<Doubler>().AddModule<PriceFeed>().AddDashboard();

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
