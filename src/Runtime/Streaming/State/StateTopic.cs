using System.Text;
using Confluent.Kafka.Admin;

namespace Tickwire.Streaming;

/// <summary>A group's compacted topic of state, which has a partition for each shard.</summary>
internal sealed class StateTopic(Connection connection)
{
    private const string Policy = "cleanup.policy";

    private readonly string _name = connection.Options.StateTopic ?? NameAfter(connection.Options.GroupId!);
    private int _partitions;

    private TimeSpan Timeout => connection.Options.ConnectTimeout;

    /// <summary>Makes it if it is not there, and checks that it keeps what it is given.</summary>
    public void Prepare(int partitions)
    {
        bool exists = connection.FindPartitionCount(_name) is not null;
        connection.Administer(_name, admin => exists ? CheckPolicyAsync(admin) : CreateAsync(admin, partitions));
        for (long deadline = Environment.TickCount64 + (long)Timeout.TotalMilliseconds; connection.FindPartitionCount(_name) is null && Environment.TickCount64 < deadline;)
        {
            Thread.Sleep(50);
        }

        CheckHas(partitions - 1);
    }

    /// <summary>Gives each shard its log.</summary>
    public void Restore(List<Shard> shards, Func<Shard, Outlet> outletOf, CancellationToken stopping)
    {
        CheckHas(shards.Max(shard => shard.Number));
        var recoveries = shards.ToDictionary(shard => shard.Number, _ => new StateRecovery());
        var claims = Claim(shards.FindAll(shard => shard.Transactions is null), outletOf, stopping);
        foreach (var read in PartitionReader.ReadAll(connection, _name, recoveries.Keys, stopping))
        {
            try
            {
                recoveries[read.Partition].Read(read.Offset, read.Message.Key, read.Message.Value, read.Message.Headers);
            }
            catch (Exception error) when (error is InvalidDataException or WireFormatException)
            {
                throw TopicException.At(read.TopicPartitionOffset, $"cannot be used. {error.Message}", error);
            }
        }

        foreach (var (shard, recovery) in shards.Select(shard => (shard, recoveries[shard.Number])))
        {
            try
            {
                recovery.Finish();
            }
            catch (InvalidDataException error)
            {
                throw new TopicException($"The state in {_name}[{shard.Number}] cannot be restored. {error.Message}", error);
            }

            shard.Log = new StateLog(new TopicPartition(_name, shard.Number), outletOf(shard), recovery, claims.GetValueOrDefault(shard.Number, Math.Max(recovery.Epoch, 0)));
        }
    }

    private static string NameAfter(string group) => TopicNames.IsLegal($"{group}-state")
        ? $"{group}-state"
        : throw new TopicException($"The state topic cannot be named after the group '{group}', so set {nameof(TopicOptions.StateTopic)}.");

    /// <summary>Without a transaction to fence the last owner, a record does: what they write after it is passed over.</summary>
    /// <returns>Each claim's offset, which is its owner's epoch.</returns>
    private Dictionary<int, long> Claim(List<Shard> shards, Func<Shard, Outlet> outletOf, CancellationToken stopping)
    {
        var stored = shards.ToDictionary(shard => shard.Number, shard => outletOf(shard).SendAsync(new TopicPartition(_name, shard.Number), Encoding.UTF8.GetBytes(StateKeys.Claim), [], StateHeader.Of(0), stopping));
        return stored.ToDictionary(claim => claim.Key, claim => claim.Value.GetAwaiter().GetResult());
    }

    private void CheckHas(int partition)
    {
        // Asking at each rebalance would let a short outage fail the run.
        if (partition >= _partitions)
        {
            _partitions = connection.PartitionCount(_name);
        }

        if (partition >= _partitions)
        {
            throw new TopicException($"The state topic {_name} has {_partitions} partitions, and needs as many as the topics that are read.");
        }
    }

    private async Task CreateAsync(IAdminClient admin, int partitions)
    {
        const int MostReplicas = 3;
        var topic = new TopicSpecification
        {
            Name = _name,
            NumPartitions = partitions,
            ReplicationFactor = (short)Math.Min(admin.GetMetadata(_name, Timeout).Brokers.Count, MostReplicas),

            // Only closed segments are compacted, and a new owner reads all the rest.
            Configs = new() { [Policy] = "compact", ["segment.bytes"] = "67108864" },
        };
        try
        {
            await admin.CreateTopicsAsync([topic], new CreateTopicsOptions { RequestTimeout = Timeout, OperationTimeout = Timeout }).ConfigureAwait(false);
        }
        catch (CreateTopicsException error)
        {
            if (error.Results[0].Error is { Code: not ErrorCode.TopicAlreadyExists } refusal)
            {
                throw new TopicException($"The state topic {_name} cannot be made, so make it with {partitions} partitions and {Policy}=compact. {refusal.Reason}", error);
            }
        }
    }

    private async Task CheckPolicyAsync(IAdminClient admin)
    {
        try
        {
            var found = await admin.DescribeConfigsAsync([new ConfigResource { Type = ResourceType.Topic, Name = _name }], new DescribeConfigsOptions { RequestTimeout = Timeout }).ConfigureAwait(false);
            if (found[0].Entries.GetValueOrDefault(Policy) is { Value: not "compact" } wrong)
            {
                throw new TopicException($"The state topic {_name} has {Policy}={wrong.Value}, under which it would lose state. Set it to compact.");
            }
        }
        catch (DescribeConfigsException error)
        {
            // The right to describe it is not needed. A checkpoint's count of keys shows a loss all the same.
            Log.Client(connection.Logger, _name, "DESCRIBE", error.Message);
        }
    }
}
