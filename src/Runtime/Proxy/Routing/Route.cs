namespace Tickwire.Proxy;

/// <summary>The broker that a client's address stands for.</summary>
/// <param name="BrokerId">Its id, or null if the address stands for any broker.</param>
/// <param name="StandInFor">The cluster, if the connection goes to another broker because that one is down or does not exist.</param>
internal readonly record struct Route(int? BrokerId, Cluster? StandInFor = null)
{
    /// <summary>A stand-in lets a client bootstrap. It must not pass for a broker that exists, whose work it would refuse for ever.</summary>
    public bool Serves(KafkaApi api) => StandInFor is null || ApiKeys.SuitsAnyBroker(api.Key) || !StandInFor.Knows(BrokerId.GetValueOrDefault());
}
