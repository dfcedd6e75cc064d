namespace Tickwire.Proxy;

/// <summary>Keeps what a client remembers of one cluster from stopping it at the other.</summary>
internal sealed class SwitchMender(ProxyServices services)
{
    private const short OutOfOrder = (short)KafkaError.OutOfOrderSequenceNumber;

    private bool HasSwitched => services.Clusters.Count > 1 && services.Resources.Current.Resources.ContainsKey(ActiveCluster.Kind);

    /// <summary>Tells, without allocating, whether a response must be decoded. Metadata always is.</summary>
    public bool MayMend(KafkaApi api, short version, ReadOnlySpan<byte> body)
    {
        if (api.Key != ApiKeys.Produce || !HasSwitched)
        {
            return false;
        }

        foreach (var topic in new ProduceResponse.View(body, version).Responses)
        {
            foreach (var partition in topic.PartitionResponses)
            {
                if (partition.ErrorCode == OutOfOrder)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public void Mend(IKafkaMessage response)
    {
        if (response is ProduceResponse produce && HasSwitched)
        {
            // The missing sequence numbers went to the other cluster. At this error a producer starts a new sequence, where librdkafka's would stop for good.
            foreach (var partition in produce.Responses.SelectMany(topic => topic.PartitionResponses).Where(partition => partition.ErrorCode == OutOfOrder))
            {
                partition.ErrorCode = (short)KafkaError.UnknownProducerId;
            }
        }
        else if (response is MetadataResponse metadata && services.Clusters.Count > 1)
        {
            // A client ignores a leader whose epoch is below the last that it saw, unless the topic's id shows it to be another.
            foreach (var partition in metadata.Topics.Where(topic => topic.TopicId == Guid.Empty).SelectMany(topic => topic.Partitions))
            {
                partition.LeaderEpoch = -1;
            }
        }
    }
}
