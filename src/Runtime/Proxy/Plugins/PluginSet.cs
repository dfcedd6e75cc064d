using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Tickwire.Proxy.Protection;

namespace Tickwire.Proxy;

/// <summary>A kind of interceptor that the admin API can make.</summary>
internal sealed record Plugin(string Class, string Description, Func<ConfigReader, IServiceProvider, Interceptor> Create);

/// <summary>The built-in plugins, and those of the hosting program.</summary>
internal sealed class PluginSet(IEnumerable<Plugin> added, IServiceProvider services)
{
    private const string Prefix = "io.conduktor.gateway.interceptor.";

    private static readonly Plugin[] BuiltIn =
    [
        Of("AuditPlugin", "Logs who produces, fetches, or changes topics and settings.", config => new Audit(config)),
        Of("DynamicHeaderInjectionPlugin", "Adds headers to produced records.", config => new HeaderInjection(config)),
        Keyed("EncryptPlugin", "Encrypts produced records, whole or by field.", (config, proxy) => new Encryption(config, proxy, SealingPlan.FromLists)),
        Keyed("EncryptSchemaBasedPlugin", "Encrypts the fields that a schema marks.", (config, proxy) => new Encryption(config, proxy, SealingPlan.FromMarks)),
        Keyed("DecryptPlugin", "Decrypts fetched records.", (config, proxy) => new Decryption(config, proxy)),
        Of("FieldLevelDataMaskingPlugin", "Masks fields of fetched records.", config => new Masking(config)),
        Of("safeguard.SchemaPayloadValidationPolicyPlugin", "Checks produced values against a schema.", config => new Validation(config)),
        Of("safeguard.MessageHeaderRemovalPlugin", "Removes headers from fetched records.", config => new HeaderRemoval(config)),
        Of("safeguard.CreateTopicPolicyPlugin", "Checks the names, sizes and settings of new topics.", config => new CreateTopicPolicy(config)),
        Of("safeguard.ProducePolicyPlugin", "Checks producers' acks, compression, headers, idempotence and transactions.", config => new ProducePolicy(config)),
        Of("safeguard.FetchPolicyPlugin", "Checks consumers' isolation level, rack, sizes and waits.", config => new FetchPolicy(config)),
        Of("safeguard.ConsumerGroupPolicyPlugin", "Checks the names and timeouts with which consumers join groups.", config => new ConsumerGroupPolicy(config)),
        Of("safeguard.ClientIdRequiredPolicyPlugin", "Checks client ids, or replaces them.", config => new ClientIdPolicy(config)),
        Of("safeguard.ReadOnlyTopicPolicyPlugin", "Refuses every change to some topics.", config => new ReadOnlyTopicPolicy(config)),
        Of("safeguard.TopicRequiredSchemaIdPolicyPlugin", "Checks that values start with a schema registry's id.", config => new SchemaIdPolicy(config)),
        Timed("safeguard.ProducerRateLimitingPolicyPlugin", "Limits the bytes produced in a second.", (config, time) => ByteRateLimit.ForProducers(config, time)),
        Timed("safeguard.ConsumerRateLimitingPolicyPlugin", "Limits the bytes fetched in a second.", (config, time) => ByteRateLimit.ForConsumers(config, time)),
        Timed("safeguard.LimitConnectionPolicyPlugin", "Limits the connections made in a second.", (config, time) => new ConnectionRateLimit(config, time)),
        Timed("safeguard.LimitCommitOffsetPolicyPlugin", "Limits each group's commits in a minute.", (config, time) => GroupRateLimit.ForCommits(config, time)),
        Timed("safeguard.LimitJoinGroupPolicyPlugin", "Limits each group's joins in a minute.", (config, time) => GroupRateLimit.ForJoins(config, time)),
        Of("chaos.SimulateBrokenBrokersPlugin", "Fails some produces and fetches.", config => BrokenBrokers.WithErrorMap(config)),
        Of("chaos.SimulateLeaderElectionsErrorsPlugin", "Fails some produces and fetches as a change of leader does.", config => BrokenBrokers.InElection(config)),
        Of("chaos.SimulateSlowBrokerPlugin", "Delays some produces and fetches.", config => new SlowBroker(config, TopicFilter.All)),
        Of("chaos.SimulateSlowProducersConsumersPlugin", "Delays some produces and fetches of some topics.", config => new SlowBroker(config, TopicFilter.Read(config))),
    ];

    private readonly Lazy<KeyFile> _keyFile = new(() => new KeyFile(ProxyOf(services)));

    public IReadOnlyList<Plugin> All { get; } = [.. added.Concat(BuiltIn).DistinctBy(plugin => plugin.Class)];

    /// <summary>The master keys that all of this proxy's plugins share.</summary>
    public KeyFile KeyFile => _keyFile.Value;

    /// <exception cref="ProxyConfigurationException">There is no such plugin, or its configuration is wrong.</exception>
    public Interceptor Create(InterceptorResource resource)
    {
        var plugin = All.FirstOrDefault(plugin => plugin.Class == resource.PluginClass)
            ?? throw new ProxyConfigurationException($"spec.pluginClass: There is no plugin '{resource.PluginClass}'. GET /gateway/v2/plugin lists those that there are.");
        var configuration = services.GetRequiredService<IConfiguration>();
        var config = new ConfigReader(resource.Config, "spec.config", name => configuration[name]);
        var interceptor = plugin.Create(config, services);
        config.Finish();
        return interceptor;
    }

    private static Plugin Of(string name, string description, Func<ConfigReader, Interceptor> create) => new(Prefix + name, description, (config, _) => create(config));

    private static Plugin Keyed(string name, string description, Func<ConfigReader, ProxyServices, Interceptor> create) =>
        new(Prefix + name, description, (config, services) => create(config, ProxyOf(services)));

    private static ProxyServices ProxyOf(IServiceProvider services) => services.GetRequiredService<ProxyServer>().Started;

    private static Plugin Timed(string name, string description, Func<ConfigReader, TimeProvider, Interceptor> create) =>
        new(Prefix + name, description, (config, services) => create(config, services.GetService<TimeProvider>() ?? TimeProvider.System));
}
