using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace Tickwire.Tests;

public class HostingTests
{
    private readonly HostApplicationBuilder _builder = Host.CreateEmptyApplicationBuilder(null);

    [Fact]
    public async Task GraphsRunOnTheHostsClockAndDeliverBeforeItStops()
    {
        PushSource<int> source = null;
        IReadOnlyList<(NanoTime, int)> pushed = null;
        System.Threading.Channels.ChannelReader<NanoTime> replayed = null;
        _builder.Services.AddSingleton<TimeProvider>(new FakeTimeProvider(Start.ToDateTimeOffset()))
            .AddTickGraph((graph, _) => pushed = (source = graph.PushSource<int>()).Edge.Record())
            .AddTickGraph((graph, _) => replayed = graph.Timer(Seconds(2)).Times().ToChannel(), replay: TimeSpan.FromSeconds(3));
        using var host = _builder.Build();
        await host.StartAsync();
        Assert.Equal(At(-1), await replayed.ReadAsync().AsTask().WaitAsync(Patience));
        Array.ForEach([1, 2], value => source.Push(value));
        await host.StopAsync();
        Assert.Equal("0:1 0:2", pushed.Text());
        Assert.False(source.TryPush(3));
    }

    [Fact]
    public async Task WrongWiringFailsTheHostsStart()
    {
        _builder.Services.AddTickGraph((graph, _) => graph.Delayed<int>("orders"));
        using var host = _builder.Build();
        Assert.Equal("orders", (await Assert.ThrowsAsync<GraphException>(() => host.StartAsync())).NodeName);
    }

    [Fact]
    public async Task ANodesFailureStopsTheHost()
    {
        _builder.Services.AddTickGraph((graph, _) => (1 / graph.Const(0)).Record());
        using var host = _builder.Build();
        var stopping = Task.Delay(Patience, host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        await Record.ExceptionAsync(() => host.StartAsync());
        await Assert.ThrowsAsync<TaskCanceledException>(() => stopping);
    }
}
