using System.Net.WebSockets;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Tests;

/// <summary>The dashboard's server, which needs neither Node nor a browser.</summary>
public class RouteTests
{
    [Fact]
    public async Task ConfigurationAloneMountsThePage()
    {
        await using var site = await Site.StartAsync(configure: null, ["--Gateway:Modules:Dashboard:Title=<Desk>", "--Gateway:Modules:Dashboard:Ledger:Address=https://ledger.example.com/x"]);
        using var page = await site.Http.GetAsync("");
        string html = await page.Content.ReadAsStringAsync();
        Assert.Contains("<title>&lt;Desk&gt;</title>", html);
        Assert.Contains(Browser.HasFrontEnd ? "src=\"/desk/dashboard/assets/main-" : "built without Node", html);
        Assert.Contains(Browser.HasFrontEnd ? "connect-src 'self' https://ledger.example.com wss://ledger.example.com;" : "default-src 'self'", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal("https://ledger.example.com/x/", (string)(await DescribeAsync(site))["ledger"]["address"]);
    }

    [Fact]
    public async Task EveryMistakeInTheOptionsFailsTheStart()
    {
        var failure = await Assert.ThrowsAsync<GatewayException>(() => Site.StartAsync(options =>
        {
            (options.Script, options.Ledger) = ("none.js", new() { Address = "//elsewhere", Parties = ["alice"] });
            options.Layouts = [new() { Name = "a", Views = [new() { Table = "qotes" }] }, new() { Name = "a" }, new() { Name = "b", File = "bad.json" }];
        }, files: [("bad.json", "[]")]));
        string[] expected = ["Script: There is no file", "Layouts:0: There is no table 'qotes'", "Layouts:1: It must have either", "Layouts:2: The file bad.json", "Layouts: Several", "Ledger:Address:", "Ledger:Parties:"];
        Assert.Equal(expected, failure.Problems, (start, problem) => problem.StartsWith($"Gateway:Modules:Dashboard:{start}", StringComparison.Ordinal));
    }

    [Fact]
    public async Task NothingIsServedWithoutTheKey()
    {
        await using var site = await Site.StartAsync(options => options.Script = "a.js", ["--Gateway:Access:ApiKeys=key"], [("a.js", "")]);
        Assert.Equal("/desk/login", (await site.Http.GetAsync("")).Headers.Location.OriginalString);
        foreach (string route in (string[])["description", "feed", "files/Script", "assets/index.json", "ledger-token?party=alice", "shutdown"])
        {
            Assert.Equal((route, 403, 403), (route, (int)(await site.Http.GetAsync($"dashboard/{route}")).StatusCode, await PostAsync(site, route)));
        }

        Assert.Equal((200, 404), (await PostAsync(site, "ledger-token?party=alice&token=key"), await PostAsync(site, "ledger-token?party=eve&token=key")));
    }

    [Theory]
    [InlineData("--Gateway:ReadOnly=true")]
    [InlineData("--Gateway:Access:SendPolicy=nobody")]
    public async Task WhoeverMayNotSendGetsNoTokenFormOrShutdown(string setting)
    {
        await using var site = await Site.StartAsync(options => options.Shutdown = _ => Task.CompletedTask, [setting], build: builder =>
        {
            builder.Services.AddAuthorizationBuilder().AddPolicy("nobody", policy => policy.RequireAssertion(_ => false));
            builder.Services.AddAuthentication().AddBearerToken();
        });
        var description = await DescribeAsync(site);
        Assert.Equal(("[]", null), (description["ledger"]["parties"].ToJsonString(), description["shutdown"]));
        Assert.DoesNotContain(description["channels"].AsArray(), channel => (bool)channel["takesSends"]);
        Assert.All([await PostAsync(site, "ledger-token?party=alice"), await PostAsync(site, "shutdown")], status => Assert.True(status is StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden));
    }

    [Fact]
    public async Task TheFeedGivesOnlyWhatABrowserLacksAndNeverMoreThanATableHolds()
    {
        await using var site = await Site.StartAsync(options => (options.MaxRows, options.Tables) = (3, ChannelSelection.All.Except("dear")));
        using var socket = new ClientWebSocket { Options = { Proxy = new System.Net.WebProxy() } };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        await socket.ConnectAsync(new Uri($"ws://{site.Address.Authority}/desk/dashboard/feed"), patience.Token);

        Assert.Equal("=AB", await PullAfterAsync("A", "B"));
        Assert.Equal("", await PullAfterAsync());
        Assert.Equal("+C", await PullAfterAsync("C"));
        Assert.Equal("=FGH", await PullAfterAsync("D", "E", "F", "G", "H"));

        // A large record takes the room of several.
        Assert.Equal("=JK", await PullAfterAsync("I", "J", new string('K', 5000)));

        // A table that has been written over three times is replaced.
        Assert.Equal(["+LMN", "+OPQ", "+RST", "=STU"], [await PullAfterAsync("L", "M", "N"), await PullAfterAsync("O", "P", "Q"), await PullAfterAsync("R", "S", "T"), await PullAfterAsync("U")]);

        await socket.SendAsync(new byte[70_000], WebSocketMessageType.Text, endOfMessage: true, patience.Token);
        Assert.Equal(WebSocketCloseStatus.MessageTooBig, (await socket.ReceiveAsync(new ArraySegment<byte>(new byte[100]), patience.Token)).CloseStatus);

        async Task<string> PullAfterAsync(params string[] symbols)
        {
            foreach (string symbol in symbols)
            {
                await site.SendAsync("quotes", $"{{'symbol':'{symbol}','price':200}}");
            }

            // A read waits until the sends have ticked.
            await site.Http.GetStringAsync("api/v1/last/quotes");
            await socket.SendAsync(Encoding.UTF8.GetBytes("quotes\ndear\nnone"), WebSocketMessageType.Text, endOfMessage: true, patience.Token);
            var (buffer, length) = (new byte[1 << 16], 0);
            for (ValueWebSocketReceiveResult part = default; !part.EndOfMessage; length += part.Count)
            {
                part = await socket.ReceiveAsync(buffer.AsMemory(length), patience.Token);
            }

            return string.Concat(JsonNode.Parse(buffer.AsSpan(0, length))["tables"].AsArray()
                .Select(table => ((bool)table["replaces"] ? "=" : "+") + string.Concat(table["rows"].AsArray().Select(row => ((string)row[1]["symbol"])[0]))));
        }
    }

    private static async Task<JsonNode> DescribeAsync(Site site) => JsonNode.Parse(await site.Http.GetStringAsync("dashboard/description"));

    private static async Task<int> PostAsync(Site site, string route) => (int)(await site.Http.PostAsync($"dashboard/{route}", null)).StatusCode;
}
