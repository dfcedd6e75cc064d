using System.Net;
using System.Net.Http.Json;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests.Structs;

public class EndpointTests
{
    [Fact]
    public async Task AStructIsTheBodyOfARequestAndOfAResponse()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        await using var app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapPost("/", (Trade trade) => new Trade { Size = trade.Size * 2 });
        await app.StartAsync();

        using var client = new HttpClient { BaseAddress = new Uri(app.Urls.Single()) };
        using var good = await client.PostAsJsonAsync("/", new Trade { Size = 4 });
        using var bad = await client.PostAsync("/", new StringContent("""{"size":"many"}""", Encoding.UTF8, "application/json"));
        Assert.Equal("""{"size":8,"venue":"XLON"}""", await good.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.BadRequest, bad.StatusCode);
    }
}
