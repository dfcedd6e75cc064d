using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>How a proxy takes part in a group of nodes.</summary>
/// <param name="ClusterId">What the nodes share.</param>
/// <param name="Rack">Where this one is.</param>
/// <param name="Balances">Whether they spread the brokers among themselves.</param>
internal sealed partial record NodeSettings(string ClusterId, string? Rack, bool Balances)
{
    private const string IdName = "GATEWAY_CLUSTER_ID";
    private const string RackName = "GATEWAY_RACK_ID";
    private const string StorageName = "GATEWAY_STORAGE_TYPE";

    /// <returns>Null for a proxy that stands alone.</returns>
    public static NodeSettings? Read(Variables variables, out StorageType storage)
    {
        var (id, balances) = (variables.Text(IdName), variables.Flag("GATEWAY_FEATURE_FLAGS_INTERNAL_LOAD_BALANCING") ?? true);
        storage = variables.Choice<StorageType>(StorageName) ?? (id is null ? StorageType.File : StorageType.Kafka);
        if (id is not null && !Legal().IsMatch(id))
        {
            variables.Fail(IdName, "It must be up to 200 letters, digits, '.', '-' and '_'");
        }
        else if (id is not null && storage != StorageType.Kafka)
        {
            variables.Fail(StorageName, $"Nodes that have a {IdName} keep their resources in KAFKA");
        }

        if (storage != StorageType.Kafka || !balances)
        {
            variables.Ignore(RackName);
        }

        return storage == StorageType.Kafka ? new NodeSettings(id ?? "gateway", variables.Text(RackName), balances) : null;
    }

    public string Topic(string purpose) => $"{OwnTopics.Prefix}{ClusterId}_{purpose}";

    [GeneratedRegex(@"^[A-Za-z0-9._-]{1,200}\z")]
    private static partial Regex Legal();
}
