using System.Collections.Concurrent;

namespace Tickwire.Tests;

public class OutageTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AClusterThatCannotBeReachedFailsTheStartWithTheCause(bool inGroup)
    {
        using var cluster = new Cluster();
        var options = inGroup ? cluster.Member() : cluster.Solo();
        options.ConnectTimeout = TimeSpan.FromSeconds(1);
        cluster.Embedded.StopBroker(1);
        await using var run = new Run(cluster, options, (topics, _) => DeliveryTests.Copy(topics, "in", "out"));

        Assert.Matches($"^Kafka at {cluster.Servers} has not answered for 1 s, which is ConnectTimeout. .*{cluster.Servers}", (await run.FailureAsync()).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ABrokersRestartIsSurvived(bool inGroup)
    {
        using var cluster = new Cluster();
        var (input, output, seen) = (cluster.Topic("in"), cluster.Topic("out"), new ConcurrentQueue<string>());
        await using var run = new Run(cluster, inGroup ? cluster.Member() : cluster.Solo(), (topics, _) => DeliveryTests.Copy(topics, input, output).ForEach(seen.Enqueue));
        cluster.Put(input, 0, "before");
        await cluster.UntilAsync(() => inGroup ? cluster.Committed(input) == 1 : cluster.ReadTexts(output).Count == 1, "the first is done", run.Task);

        cluster.Embedded.StopBroker(1);
        await cluster.LogsAsync("does not answer, and will be waited for", run.Task);
        cluster.Embedded.StartBroker(1);
        cluster.Put(input, 0, "after");
        await cluster.UntilAsync(() => cluster.ReadTexts(output).Count == 2, "the second is done", run.Task);
        Assert.Equal(["before", "after"], cluster.ReadTexts(output));
    }

    [Theory]
    [InlineData(true, "has not answered for 1 s, which is OutageTimeout")]
    [InlineData(false, "A record cannot be written to out: Local: Message timed out")]
    public async Task AnOutageThatLastsFailsAReaderOrAWriter(bool reads, string message)
    {
        using var cluster = new Cluster();
        var (input, output, options) = (cluster.Topic("in"), cluster.Topic("out"), cluster.Solo());
        options.OutageTimeout = TimeSpan.FromSeconds(1);
        await using var run = new Run(cluster, options, (topics, graph) =>
        {
            var ticks = reads ? topics.Read(input, Deserializers.Utf8, TopicStart.Beginning) : graph.Timer(TimeSpan.FromMilliseconds(50), "tick");
            topics.Write(ticks, output, Serializers.Utf8);
        });
        cluster.Put(input, 0, "x");
        await cluster.UntilAsync(() => cluster.ReadTexts(output).Count > 0, "it runs", run.Task);

        cluster.Embedded.StopBroker(1);
        Assert.Contains(message, (await run.FailureAsync()).Message);
    }

    [Theory]
    [InlineData("group.id", "Use GroupId")]
    [InlineData("ENABLE_AUTO_COMMIT", "cannot be set")]
    [InlineData("linger.msec", "linger.msec")]
    public async Task AClientPropertyThatCannotBeUsedIsNamed(string name, string message)
    {
        using var cluster = new Cluster();
        var (graph, options) = (new TickGraph(), cluster.Solo());
        options.Client[name] = "1";
        Assert.Contains(message, (await Record.ExceptionAsync(() =>
        {
            DeliveryTests.Copy(graph.Topics(options), "in", "out");
            return graph.RunAsync();
        })).Message);
    }

    [Fact]
    public void MistakesInBuildingAreRefusedAtOnce()
    {
        var graph = new TickGraph();
        Assert.Contains("BootstrapServers is required", Assert.Throws<ArgumentException>(() => graph.Topics(new())).Message);
        Assert.Contains("ExactlyOnce needs a GroupId", Assert.Throws<ArgumentException>(() => graph.Topics(new() { BootstrapServers = "a:1", ExactlyOnce = true })).Message);

        var topics = graph.Topics(new() { BootstrapServers = "a:1" });
        topics.Read("t", Deserializers.Utf8);
        topics.State("s", Serde.Tagged<Total>());
        Assert.Throws<InvalidOperationException>(() => topics.Read("t", Deserializers.Utf8));
        Assert.Throws<InvalidOperationException>(() => topics.State("s", Serde.Tagged<Total>()));
        Assert.Throws<ArgumentException>(() => topics.Read("^t.*", Deserializers.Utf8));
        Assert.Throws<ArgumentException>(() => topics.State("a/b", Serde.Tagged<Total>()));
        Assert.Throws<ArgumentException>(() => topics.Write(new TickGraph().Const("x"), "t", Serializers.Utf8));
    }
}
