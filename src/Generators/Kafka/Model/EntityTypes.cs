namespace Tickwire.Generators.Kafka;

/// <summary>The values of <c>entityType</c>. The first six are Apache's.</summary>
internal static class EntityTypes
{
    public const string BrokerId = "brokerId";
    public const string BrokerHost = "brokerHost";
    public const string BrokerPort = "brokerPort";

    /// <summary>The type that a field with each must have.</summary>
    public static Dictionary<string, string?> FieldTypes { get; } = new()
    {
        ["unknown"] = null,
        ["transactionalId"] = "string",
        ["producerId"] = "int64",
        ["groupId"] = "string",
        ["topicName"] = "string",
        [BrokerId] = "int32",
        ["topicId"] = "uuid",
        ["topicPattern"] = "string",
        ["transactionalIdPattern"] = "string",
        ["coordinatorKey"] = "string",
        ["configResourceName"] = "string",
        ["aclResourceName"] = "string",
        ["errorText"] = "string",
        [BrokerHost] = "string",
        [BrokerPort] = "int32",
    };
}
