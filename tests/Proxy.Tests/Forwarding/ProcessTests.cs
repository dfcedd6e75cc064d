using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Confluent.Kafka;
using Tickwire.DevCluster;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

public class CommandTests
{
    [Fact]
    public async Task DevModeServesClientsAndShowsItsPasswordOnce()
    {
        using var proxy = await ProxyProcess.StartAsync(Ports.FreeRun(), ["--dev"]);
        await proxy.PrintsAsync($"bootstrap.servers={proxy.BootstrapServers}");
        using var producer = ConfluentClient.Producer(proxy.BootstrapServers);
        Assert.Equal(PersistenceStatus.Persisted, (await producer.ProduceAsync("greetings", new() { Value = "hello" })).Status);

        string login = Regex.Match(proxy.Output, @"admin:\S{24}").Value;
        proxy.Admin.DefaultRequestHeaders.Authorization = Front.Login(login);
        Assert.Equal("[]", await proxy.Admin.GetStringAsync("gateway/v2/interceptor"));
        Assert.Equal(2, proxy.Output.Split(login[6..]).Length);

        if (!OperatingSystem.IsWindows())
        {
            Shell.Succeed(".", "sh", "-c", $"kill -TERM {proxy.Process.Id}");
            await proxy.Process.WaitForExitAsync().WaitAsync(Stage.Patience);
            Assert.Equal(0, proxy.Process.ExitCode);
            Assert.Contains("Stopping, once", proxy.Output);
        }
    }

    [Fact]
    public async Task WrongVariablesAreAllNamedWithoutAStackTrace()
    {
        using var proxy = await ProxyProcess.StartAsync(Ports.FreeRun(), [], "GATEWAY_PORT_CUONT=3", "KAFKA_BOOTSTRAP_SERVERS=");
        await proxy.Process.WaitForExitAsync();

        Assert.Equal(2, proxy.Process.ExitCode);
        Assert.Matches(@"^\s*KAFKA_BOOTSTRAP_SERVERS: It is required.*\s+GATEWAY_PORT_CUONT: There is no such setting, or .*\s*$", proxy.Output);
    }

    [Fact]
    public async Task ForwardingAllocatesNothingAndAThousandConnectionsHoldLittle()
    {
        const int Frames = 30_000;
        using var broker = new FakeBroker();
        using var proxy = await ProxyProcess.StartAsync(Ports.FreeRun(), [], $"KAFKA_BOOTSTRAP_SERVERS={broker.Address}");
        using var client = await RawClient.ConnectAsync(proxy.BootstrapServers);
        byte[] records = Requests.Batch(new string('x', 1000));
        broker.On<FetchRequest>(_ => new FetchResponse { Responses = [new() { Partitions = [new() { Records = records }] }] });
        await ExchangeAsync(1000);

        // Reading the metrics allocates, and so does listing the brokers now and then. The smallest object has 24 bytes.
        double least = double.MaxValue, before;
        for (int attempt = 0; attempt < 6 && least > 4; attempt++)
        {
            before = await proxy.MetricAsync("gateway_allocated");
            await ExchangeAsync(Frames);
            least = Math.Min(least, (await proxy.MetricAsync("gateway_allocated") - before) / Frames);
        }

        Assert.InRange(least, 0, 4);

        before = await proxy.MetricAsync("gateway_allocated");
        List<RawClient> crowd = [];
        while (crowd.Count < 1000)
        {
            crowd.Add(await RawClient.ConnectAsync(proxy.BootstrapServers));
            await crowd[^1].CallAsync<ProduceResponse>(Requests.Produce("t", records), 9);
        }

        Assert.Equal(1001, await proxy.MetricAsync("gateway_connections"));
        Assert.Equal(0, await proxy.MetricAsync("gateway_buffered"));
        Assert.InRange((await proxy.MetricAsync("gateway_allocated") - before) / crowd.Count, 1, 40_000);
        crowd.ForEach(member => member.Dispose());

        async Task ExchangeAsync(int frames)
        {
            byte[] round = [.. Enumerable.Range(0, 5).SelectMany(_ => client.Encode(Requests.Produce("t", records), 11).Concat(client.Encode(Requests.Fetch(""), 16)))];
            for (int sent = 0; sent < frames; sent += 20)
            {
                await client.WriteAsync(round);
                for (int answer = 0; answer < 10; answer++)
                {
                    Assert.NotNull(await client.ReadFrameAsync());
                }

                broker.Received.Clear();
            }
        }
    }
}

public class KillTests
{
    [Fact]
    public async Task AnIdempotentProducerOutlivesTheProxyAndAnEmbeddedBroker()
    {
        using var kafka = new EmbeddedKafka();
        kafka.CreateTopic("t");
        kafka.SetLeader("t", 0, 2);

        // The embedded brokers check sequence numbers only inside a transaction.
        await ProduceThroughKillsAsync(kafka.BootstrapServers, "t", transactionalId: "survivor", async () =>
        {
            kafka.StopBroker(2);
            await Task.Delay(100);
            kafka.StartBroker(2);
        });
    }

    [SkippableFact]
    public async Task AnIdempotentProducerOutlivesTheProxyOnARealBroker()
    {
        await using var stage = await Stage.RealAsync();
        await ProduceThroughKillsAsync(stage.Upstream, stage.Topic, transactionalId: null, () => Task.CompletedTask);
    }

    private static async Task ProduceThroughKillsAsync(string upstream, string topic, string transactionalId, Func<Task> restartBroker)
    {
        int port = Ports.FreeRun();
        var proxy = await StartAsync();
        var outcomes = new ConcurrentQueue<ErrorCode>();
        int sent = 0;
        try
        {
            using var producer = ConfluentClient.Producer(proxy.BootstrapServers, config =>
                (config.EnableIdempotence, config.TransactionalId, config.LingerMs, config.BatchNumMessages, config.RetryBackoffMaxMs) = (true, transactionalId, 0, 5, 100));
            if (transactionalId is not null)
            {
                producer.InitTransactions(Stage.Patience);
                producer.BeginTransaction();
            }

            for (int round = 0; round < 4; round++)
            {
                for (int end = sent + 500; sent < end; sent++)
                {
                    producer.Produce(new TopicPartition(topic, 0), new() { Value = $"{sent}" }, report => outcomes.Enqueue(report.Error.Code));
                }

                // The rest of this round's records are then on their way.
                Assert.True(await Task.Run(() => SpinWait.SpinUntil(() => outcomes.Count > sent - 450, Stage.Patience)));
                if (round % 2 == 1)
                {
                    await restartBroker();
                    continue;
                }

                proxy.Dispose();
                proxy = await StartAsync();
            }

            await Stage.UntilAsync(() => Task.FromResult(outcomes.Count == sent), "every record is acknowledged");
        }
        finally
        {
            proxy.Dispose();
        }

        Assert.All(outcomes, outcome => Assert.Equal(ErrorCode.NoError, outcome));
        using var consumer = ConfluentClient.Consumer(upstream, "direct", config => config.IsolationLevel = IsolationLevel.ReadUncommitted);
        consumer.Assign(new TopicPartitionOffset(topic, 0, 0));
        Assert.Equal(Enumerable.Range(0, sent).Select(index => $"{index}"), (await Task.Run(() => ConfluentClient.Take(consumer, sent))).Select(record => record.Message.Value));
        Assert.Equal(sent, consumer.QueryWatermarkOffsets(new TopicPartition(topic, 0), Stage.Patience).High.Value);

        Task<ProxyProcess> StartAsync() => ProxyProcess.StartAsync(port, [], $"KAFKA_BOOTSTRAP_SERVERS={upstream}");
    }
}
