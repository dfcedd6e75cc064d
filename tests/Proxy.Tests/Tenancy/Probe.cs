using System.Collections.Concurrent;

namespace Tickwire.Tests.Tenancy;

/// <summary>One seeded call of one version of an API. It takes every text for a name unless it is listed here, and so does not rely on the schemas' marks.</summary>
internal sealed class Probe(KafkaApi api, short version, int round)
{
    /// <summary>What stands in the fields that name nothing.</summary>
    public const string Free = "free";

    private static readonly string[] FreeFields =
    [
        "MemberId", "Leader", "InstanceId", "GroupInstanceId", "ProcessId", "ClientId", "ClientHost", "ClientSoftwareName", "ClientSoftwareVersion", "Reason",
        "ClusterId", "Rack", "RackId", "ProtocolName", "ProtocolData", "ServerAssignor", "AssignorName", "SubtopologyId", "CommittedMetadata", "Metadata",
        "GroupState", "GroupType", "StatesFilter", "TypesFilter", "StateFilters", "UnknownStateFilters", "TransactionState", "Value", "Documentation", "ConfigurationKeys",
        "KeyValue.Key", "JoinGroupRequestProtocol.Name", "SupportedFeatureKey.Name", "FinalizedFeatureKey.Name", "CreatableTopicConfig.Name", "CreatableTopicConfigs.Name",
        "AlterableConfig.Name", "DescribeConfigsResourceResult.Name", "DescribeConfigsSynonym.Name",
    ];

    private readonly Random _random = new((round * 10_000) + (api.Key * 100) + version);

    public KafkaApi Api => api;

    public short Version => version;

    public int Round => round;

    /// <summary>Runs side by side, since a call with an unknown id waits for the proxy's next listing of topics.</summary>
    public static async Task RunAsync(int rounds, Func<Probe, Task> run)
    {
        var probes = from entry in Filler.EveryVersion
                     where !entry.Api.Name.StartsWith("Sasl", StringComparison.Ordinal)
                     from round in Enumerable.Range(0, rounds)
                     select new Probe(entry.Api, entry.Version, round);
        var faults = new ConcurrentQueue<string>();
        await Parallel.ForEachAsync(probes, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (probe, _) =>
        {
            if (await Record.ExceptionAsync(() => run(probe)) is { } error)
            {
                faults.Enqueue($"{probe}: {error.Message}");
            }
        });
        Assert.True(faults.IsEmpty, string.Join('\n', faults.Order().Take(20)));
    }

    public static bool IsPattern(string field) => field.EndsWith("Regex", StringComparison.Ordinal) || field.EndsWith("Pattern", StringComparison.Ordinal);

    public T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>Makes a request that any cluster would take from a client.</summary>
    public IKafkaMessage Ordinary() => Make(api.Request, ["orders"], [TenantRig.OrdersId], ["ord.*"]);

    public IKafkaMessage Make(KafkaMessageDescriptor kind, string[] names, Guid[] ids, string[] patterns, Func<string, object> others = null)
    {
        return new Filler(_random, Text, () => Pick(ids)) { Others = field => others?.Invoke(field) ?? Usual(field) }.Make(kind, version);

        string Text(string field) =>
            FreeFields.Contains(field) ? Free
            : field == "ProtocolType" ? "consumer"
            : field == "Host" ? ""
            : IsPattern(field) ? Pick(patterns)
            : field.EndsWith("Message", StringComparison.Ordinal) || field == "StatusDetail" ? $"'{Pick(names)}' collides with {Pick(names)}-0, {Pick(names)}."
            : Pick(names);

        object Usual(string field) => field switch
        {
            "Acks" => (short)-1,
            "ResourceType" => (sbyte)2,
            "ReplicaDirectoryId" or "ClientInstanceId" => Guid.Empty,
            "JoinGroupRequestProtocol.Metadata" or "JoinGroupResponseMember.Metadata" or "MemberMetadata" => Payloads.Subscription(Pick<short>(0, 1, 2, 3), Pick(names), Pick(names)),
            "Assignment" or "MemberAssignment" => Payloads.Assignment(Pick<short>(0, 1, 2, 3), Pick(names), Pick(names)),
            _ => field.Contains('.') && FreeFields.Contains(field) ? Free : null,
        };
    }

    /// <returns>The response's frame, or null if the proxy has closed the connection.</returns>
    public async Task<byte[]> SendAsync(Clients.Entrance entrance, IKafkaMessage request)
    {
        using var client = await entrance.ConnectAsync();
        client.ClientId = ToString();
        await client.SendAsync(request, version);
        return await client.ReadFrameAsync();
    }

    public override string ToString() => $"{api.Name} v{version} round {round}";
}
