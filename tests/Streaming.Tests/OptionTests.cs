namespace Tickwire.Tests;

public class OptionTests
{
    [Theory]
    [InlineData("group.id", "Use GroupId")]
    [InlineData("ENABLE_AUTO_COMMIT", "cannot be set")]
    [InlineData("acks", "no output would be acknowledged")]
    [InlineData("delivery.report.only.error", "cannot be set")]
    [InlineData("linger.msec", "linger.msec")]
    public async Task AClientPropertyThatCannotBeUsedIsNamed(string name, string message)
    {
        using var cluster = new Cluster();
        var (graph, options) = (new TickGraph(), cluster.Solo());
        options.Client[name] = "0";
        Assert.Contains(message, (await Record.ExceptionAsync(() =>
        {
            DeliveryTests.Copy(graph.Topics(options), "in", "out");
            return graph.RunAsync();
        })).Message);
    }

    [Fact]
    public void AProducerKeepsOrderWithoutIdempotenceAndItsTransactionsOutlastTheInterval()
    {
        var options = new TopicOptions { BootstrapServers = "a:1", CommitInterval = TimeSpan.FromMinutes(1), Client = { ["enable.idempotence"] = "False" } };
        var settings = new ClientSettings(options.Checked());
        Assert.Equal("1", settings.Producer(transactionalId: null)["max.in.flight.requests.per.connection"]);
        Assert.Equal("90000", settings.Producer("id")["transaction.timeout.ms"]);
    }

    [Fact]
    public void MistakesInBuildingAreRefusedAtOnce()
    {
        var graph = new TickGraph();
        Assert.Contains("BootstrapServers is required", Assert.Throws<ArgumentException>(() => graph.Topics(new())).Message);
        Assert.Contains("ExactlyOnce needs a GroupId", Assert.Throws<ArgumentException>(() => graph.Topics(new() { BootstrapServers = "a:1", ExactlyOnce = true })).Message);

        var topics = graph.Topics(new() { BootstrapServers = "a:1", DeadLetterTopic = "dead" });
        Assert.Contains("is the DeadLetterTopic", Assert.Throws<InvalidOperationException>(() => topics.Read("dead", Deserializers.Utf8)).Message);
        topics.Read("t", Deserializers.Utf8);
        topics.State("s", Serde.Tagged<Total>());
        Assert.Throws<InvalidOperationException>(() => topics.Read("t", Deserializers.Utf8));
        Assert.Throws<InvalidOperationException>(() => topics.State("s", Serde.Tagged<Total>()));
        Assert.Throws<ArgumentException>(() => topics.Read("^t.*", Deserializers.Utf8));
        Assert.Throws<ArgumentException>(() => topics.State("a/b", Serde.Tagged<Total>()));
        Assert.Throws<ArgumentException>(() => topics.Write(new TickGraph().Const("x"), "t", Serializers.Utf8));
    }
}
