namespace Tickwire.Gateway.Topics;

/// <summary>Brings this package's modules to a gateway.</summary>
public static class TopicModules
{
    /// <summary>Lets configuration list <see cref="TopicChannels"/>, <see cref="RecordChannels"/> and <see cref="ReplayChannels"/>.</summary>
    public static GatewayBuilder AddTopicModuleTypes(this GatewayBuilder gateway)
    {
        ArgumentNullException.ThrowIfNull(gateway);
        return gateway.AddModuleType<TopicChannels>().AddModuleType<RecordChannels>().AddModuleType<ReplayChannels>();
    }
}
