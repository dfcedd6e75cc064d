using Confluent.Kafka;
using Tickwire.DevCluster;
using Tickwire.Proxy;

namespace Allocations;

/// <summary>Kafka, and the proxy in front of it, which keeps accounts from ever reaching a broker in the clear.</summary>
internal sealed class KafkaSite(EmbeddedKafka? embedded, IHost proxy, string brokers, bool isOpen) : IAsyncDisposable
{
    public const string Topic = "executions";

    private const string Upstream = "KAFKA_BOOTSTRAP_SERVERS";

    public string Brokers => brokers;

    /// <summary>Whether the brokers take a client with no TLS and no login.</summary>
    public bool IsOpen => isOpen;

    public string Proxy => proxy.Services.GetRequiredService<KafkaProxy>().BootstrapServers;

    public static async Task<KafkaSite> StartAsync(IConfiguration configuration)
    {
        var embedded = string.IsNullOrEmpty(configuration[Upstream]) ? new EmbeddedKafka(brokers: 1) : null;
        string brokers = embedded?.BootstrapServers ?? configuration[Upstream]!;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddSimpleConsole().AddFilter("Microsoft", LogLevel.Warning);
        builder.Configuration.AddConfiguration(configuration).AddInMemoryCollection([new(Upstream, brokers)]);
        foreach (var (name, value) in new[] { ("PORT_START", "0"), ("HTTP_PORT", "0"), ("STORAGE_TYPE", "IN_MEMORY"), ("KEY_FILE", "allocs.keys.json") })
        {
            builder.Configuration[$"GATEWAY_{name}"] ??= value;
        }

        builder.AddKafkaProxy();
        var host = builder.Build();
        await host.StartAsync();

        // Tag 1 is Account.
        await InterceptAsync(host, "EncryptPlugin", $$"""{"topic": "{{Topic}}", "recordValue": {"fields": [{"fieldName": "1", "keySecretId": "accounts"}]} }""");
        await InterceptAsync(host, "DecryptPlugin", $$"""{"topic": "{{Topic}}"}""");

        var site = new KafkaSite(embedded, host, brokers, isOpen: configuration["KAFKA_SECURITY_PROTOCOL"] is null or "PLAINTEXT");
        embedded?.CreateTopic(Topic, partitions: 4);
        await (embedded is null ? site.CreateTopicAsync() : Task.CompletedTask);
        return site;
    }

    public async ValueTask DisposeAsync()
    {
        await proxy.StopAsync();
        proxy.Dispose();
        embedded?.Dispose();
    }

    private static Task InterceptAsync(IHost proxy, string plugin, string config) => proxy.Services.GetRequiredService<KafkaProxy>().ApplyAsync($$"""
        {"kind": "Interceptor", "apiVersion": "gateway/v2", "metadata": {"name": "{{plugin}}"},
         "spec": {"pluginClass": "io.conduktor.gateway.interceptor.{{plugin}}", "priority": 100, "config": {{config}} } }
        """);

    private async Task CreateTopicAsync()
    {
        using var admin = new AdminClientBuilder(new AdminClientConfig { BootstrapServers = Proxy }).SetLogHandler((_, _) => { }).Build();
        try
        {
            await admin.CreateTopicsAsync([new() { Name = Topic, NumPartitions = 4 }], new() { RequestTimeout = TimeSpan.FromSeconds(10) });
        }
        catch (KafkaException)
        {
            // It is there already, or else the graph will say what is wrong.
        }
    }
}
