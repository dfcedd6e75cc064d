using Sample;

var builder = WebApplication.CreateBuilder(args);
builder.AddGateway<Desk>().AddModule<Doubler>().AddModule<PriceFeed>();

var app = builder.Build();
app.MapGateway();
app.Run();
