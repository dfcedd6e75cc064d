using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Tickwire.Tests;

public class WiringTests
{
    private static readonly DateTimeOffset Start = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void SeveralSettersAreAllDeliveredAtOneTime() => new GatewayHarness<Desk>(new Doubler(), new Doubler { Factor = 3 }, new Doubler { Disabled = true }).Run((test, desk) =>
    {
        test.Send(desk.Example, new Example { X = 1 });
        test.AssertTickedValues(desk.OutputData, ticks => Assert.Equal([(Start, 2), (Start, 3)], ticks.Select(tick => (tick.Time.ToDateTimeOffset(), tick.Value.X))));
    });

    [Fact]
    public void LoopsGetTheirFeedbackInAnyOrderOfModules()
    {
        var random = new Random(5);
        GatewayModule[] modules =
        [
            new Inline(desk => desk.OutputData.Set(Less(desk.Example.Get()))),
            new Inline(desk => desk.Orders[Way.Buy].Set(Less(desk.OutputData.Get()))),
            new Inline(desk => desk.Orders[Way.Sell].Set(Less(desk.Orders[Way.Buy].Get()))),
            new Inline(desk => desk.Example.Set(Less(desk.Orders[Way.Sell].Get()))),
            new Inline(desk => desk.Example.Set(desk.Example.Get().Where(example => example.X == 5).Select(_ => new Example { X = 0 }))),
        ];
        for (int round = 0; round < 30; round++)
        {
            random.Shuffle(modules);
            new GatewayHarness<Desk>(modules).Run((test, desk) =>
            {
                test.Send(desk.Example, new Example { X = 9 });
                test.AssertTickedValues(desk.Example, ticks => Assert.Equal([0, 1, 5, 9], ticks.Select(tick => tick.Value.X).Order()));
                test.AssertTickedValues(desk.Orders[Way.Sell], ticks => Assert.Equal([6, 2], ticks.Select(tick => tick.Value.X)));
            });
        }

        static Edge<Example> Less(Edge<Example> examples) => Example.FromEdges(x: examples.X.Where(x => x > 0) - 1);
    }

    [Fact]
    public async Task AReadSeesTheFeedbackOfTheSendBeforeIt()
    {
        await using var server = await StartAsync(new Inline(desk => desk.Example.Set(Example.FromEdges(x: desk.Example.Get().X.Where(x => x > 0) - 1))));
        await server.JsonAsync("send/example", "{'x':20000}");
        Assert.Equal("[{'x':0}]", await server.BareAsync("last/example"));
    }

    [Fact]
    public async Task AChannelThatNothingSetsFailsOnlyTheModulesThatRequireIt()
    {
        var optional = new Inline(desk => desk.OutputData.Get().ForEach(_ => { })) { Requires = ChannelSelection.All.Except("output_data") };
        var problems = await ProblemsOf(StartAppAsync(builder => builder.AddGateway<Desk>(options => options.Serve = ChannelSelection.None)
            .AddModule(optional, "lenient").AddModule(new Inline(desk => desk.OutputData.Get()), "strict").AddModule(new PrintChannels())
            .AddModule(new Inline((desk, graph) => desk.Orders[Way.Buy].Set(graph.Never<Example>())))
            .AddModule(new Inline(desk => _ = (desk.Orders.Get(), desk.Orders[Way.Sell].Get())), "by key")));
        Assert.Equal(["The module 'strict' gets the channel 'output_data'", "The module 'by key' gets the channel 'orders/Sell'"], problems.Select(problem => problem.Split(", which nothing sets")[0]));
        await (await StartAsync(optional)).DisposeAsync();
    }

    [Fact]
    public async Task EachModulesMistakeIsNamed()
    {
        var problems = await ProblemsOf(StartAsync(
            new Inline(desk => desk.Named["GBP"].Get()),
            new Inline(desk => desk.AddChannel<Example>("late")),
            new Doubler { Requires = ChannelSelection.Of("exam" + 1) },
            new Initialize { Channel = "example", Values = [new JsonObject { ["x"] = "many" }] },
            new Initialize { Channel = "orders" }));
        Assert.Collection(
            problems,
            problem => Assert.Contains("'Inline' cannot connect. The basket 'named' has no key 'GBP'", problem),
            problem => Assert.Contains("only in a module's DeclareChannels", problem),
            problem => Assert.Contains("'Doubler' cannot connect. There is no channel 'exam1'", problem),
            problem => Assert.Contains("'Initialize' cannot connect. Values:0:x is wrong", problem),
            problem => Assert.Contains("The basket 'orders' needs a key", problem));
        Assert.Collection(
            await ProblemsOf(StartAsync(new Inline(desk => desk.Example.AddState(["z" + 1])))),
            problem => Assert.StartsWith("The state 'example' has a wrong key. Example has no field 'z1'", problem),
            problem => Assert.StartsWith("Several states are called 'example'", problem));
        Assert.Contains("is for the channels Desk", Assert.Single(await ProblemsOf(StartAppAsync(builder => builder.AddGateway<Counted>().AddModule<Doubler>()))));
    }

    [Fact]
    public void ASelectionKeepsItsOrderAndExclusionWins()
    {
        var desk = new Desk();
        Assert.Equal([desk.Own, desk.OutputData], desk.SelectChannels(new() { Include = ["own", "example", nameof(Desk.OutputData), "own"], Exclude = ["example"] }));
        Assert.Equal((8, 0), (desk.SelectChannels(ChannelSelection.All.Except("own")).Count, desk.SelectChannels(ChannelSelection.None).Count));
        Assert.Throws<InvalidOperationException>(desk.Example.Get);
    }

    [Fact]
    public async Task TicksBeforeTheBlockAreDroppedAndAModulesOwnTimeWins()
    {
        var (seen, past) = (new List<int>(), Start.AddSeconds(2));
        await using var server = await StartAsync(
            options => (options.StartTime, options.BlockSetsUntil) = (Start, past),
            Counting(0, until: null),
            Counting(10, until: Start.AddSeconds(3)),
            Counting(20, until: Start),
            new Inline(desk => desk.OutputData.Get().X.ForEach(seen.Add)));
        await server.JsonAsync("controls/heartbeat");
        Assert.Equal([2, 3, 13, 21, 22, 23], seen.Order());
        Assert.Equal("2020-01-01T00:00:03.000000Z", (string)(await server.JsonAsync("last/output_data"))[0]["timestamp"]);

        static Inline Counting(int from, DateTimeOffset? until) =>
            new((desk, graph) => desk.OutputData.Set(graph.Curve(Enumerable.Range(1, 3).Select(second => (Start.AddSeconds(second), new Example { X = from + second }))))) { BlockSetsUntil = until };
    }

    [Fact]
    public async Task AModuleAddsChannelsKeysAndRoutesAndIsShutDown()
    {
        var journal = new List<string>();
        await using var server = await StartAppAsync(builder =>
        {
            builder.Services.AddSingleton(journal);
            builder.AddGateway<Desk>().AddModule<Extending>(module => module.Greeting = "hello world!");
        });
        await server.JsonAsync("send/extra", "[{'x':1},{'x':1,'y':'again'}]");
        await server.JsonAsync("send/named/GBP", "{'x':2}");
        Assert.Equal(("[{'x':1,'y':'again'}]", "hello world!"), (await server.BareAsync("state/extra"), await server.Http.GetStringAsync("hello")));

        var (running, next) = (server.App.WaitForShutdownAsync(), server.Http.GetStringAsync("next/example"));
        await UntilAsync(() => Task.FromResult(server.Logs.Any(line => line.Contains("next/{channel}"))));
        Assert.Equal("[{'name':'shutdown','status':'ok','data':{},'data_str':''}]", await server.BareAsync("controls/shutdown", ""));
        await running.WaitAsync(Patience);
        Assert.Equal("[]", await next);
        Assert.Equal(["2 record(s)", "shut down"], journal);
    }

    [Fact]
    public async Task ANodesFailureEndsTheApplicationWithIt()
    {
        await using var server = await StartAsync(new Inline(desk => desk.OutputData.Set(desk.Example.Get().Select(Example (_) => null))));
        var running = server.App.WaitForShutdownAsync();
        await server.JsonAsync("send/example", "{}");
        var error = await Assert.ThrowsAsync<GraphException>(() => running.WaitAsync(Patience));
        Assert.Equal(("Inline sets output_data", "The channel 'output_data' cannot carry null."), (error.NodeName, error.InnerException.Message));
        await Assert.ThrowsAsync<GraphException>(() => StartAsync(new Inline((_, graph) => graph.Delayed<int>())));
    }

    [Fact]
    public async Task TheApplicationEndsWithItsRun()
    {
        await using var server = await StartAsync(options => (options.StartTime, options.EndTime) = (Start, Start.AddHours(1)));
        await server.App.WaitForShutdownAsync().WaitAsync(Patience);
        Assert.True(server.App.Lifetime.ApplicationStopped.IsCancellationRequested);
    }

    [Fact]
    public async Task TicksArePrintedAndLoggedOnOneLine()
    {
        using var printed = new StringWriter();
        await using var server = await StartAppAsync(builder => builder.AddGateway<Desk>(options => options.StartTime = Start)
            .AddModule(new Initialize { Channel = "orders", Key = "Sell", Delay = TimeSpan.FromSeconds(1), Values = [new JsonObject { ["x"] = 1, ["y"] = "a\nb" }] })
            .AddModule(new Initialize { Channel = "batch", Values = [new JsonObject(), new JsonObject()] })
            .AddModule(new PrintChannels { Writer = printed, Selection = ChannelSelection.All.Except("batch") })
            .AddModule<LogChannels>(log => log.Selection = ChannelSelection.Of("batch", "output_data")));
        await server.JsonAsync("controls/heartbeat");
        Assert.Equal("2020-01-01 00:00:01 orders/Sell:Example { X = 1, Y = \"a\\nb\" }", printed.ToString().TrimEnd());
        Assert.Contains("Information 2020-01-01 00:00:00 batch:[Example { X = <unset>, Y = <unset> }, Example { X = <unset>, Y = <unset> }]", server.Logs);
    }

    private sealed class Extending(List<string> journal) : GatewayModule<Desk>
    {
        public string Greeting { get; set; }

        public override void DeclareChannels(Desk channels)
        {
            channels.AddListChannel<Example>("extra").AllowSend();
            channels.Named.AddKeys("GBP");
        }

        public override void Connect(Desk channels, TickGraph graph)
        {
            channels.FindChannel("extra").AddState(["x"]);
            channels.FindChannel("extra").GetRecords().ForEach(records => journal.Add($"{records.Count} record(s)"));
        }

        public override void MapRoutes(IEndpointRouteBuilder api) => api.MapGet("hello", () => Greeting).WithTags("Utility");

        public override Task ShutdownAsync(CancellationToken cancellationToken) => Task.Run(() => journal.Add("shut down"), cancellationToken);
    }
}
