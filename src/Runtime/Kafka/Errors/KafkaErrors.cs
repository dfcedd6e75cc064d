using System.Collections.Frozen;
using System.Globalization;
using System.Text.Json;

namespace Tickwire.Kafka;

/// <summary>What the protocol says about each <see cref="KafkaError"/>.</summary>
public static class KafkaErrors
{
    private static readonly FrozenDictionary<KafkaError, string> Names =
        Enum.GetValues<KafkaError>().ToFrozenDictionary(error => error, error => JsonNamingPolicy.SnakeCaseUpper.ConvertName(error.ToString()));

    private static readonly FrozenDictionary<string, KafkaError> ByName = Names.ToFrozenDictionary(pair => pair.Value, pair => pair.Key);

    /// <summary>Finds an error by Apache's name for it.</summary>
    /// <param name="name">A name such as <c>POLICY_VIOLATION</c>, in capitals.</param>
    /// <param name="error">The error.</param>
    /// <returns>Whether an error has that name.</returns>
    public static bool TryParse(string name, out KafkaError error) => ByName.TryGetValue(name ?? "", out error);

    extension(KafkaError error)
    {
        /// <summary>Apache's name, such as <c>POLICY_VIOLATION</c>, or the number of a code that has none.</summary>
        public string WireName => Names.GetValueOrDefault(error) ?? ((short)error).ToString(CultureInfo.InvariantCulture);

        /// <summary>Whether the same request may succeed if it is sent again.</summary>
        public bool IsRetriable => error
            is KafkaError.CorruptMessage
            or KafkaError.UnknownTopicOrPartition
            or KafkaError.LeaderNotAvailable
            or KafkaError.NotLeaderOrFollower
            or KafkaError.RequestTimedOut
            or KafkaError.ReplicaNotAvailable
            or KafkaError.NetworkException
            or KafkaError.CoordinatorLoadInProgress
            or KafkaError.CoordinatorNotAvailable
            or KafkaError.NotCoordinator
            or KafkaError.NotEnoughReplicas
            or KafkaError.NotEnoughReplicasAfterAppend
            or KafkaError.NotController
            or KafkaError.ConcurrentTransactions
            or KafkaError.KafkaStorageError
            or KafkaError.FetchSessionIdNotFound
            or KafkaError.InvalidFetchSessionEpoch
            or KafkaError.ListenerNotFound
            or KafkaError.FencedLeaderEpoch
            or KafkaError.UnknownLeaderEpoch
            or KafkaError.OffsetNotAvailable
            or KafkaError.PreferredLeaderNotAvailable
            or KafkaError.EligibleLeadersNotAvailable
            or KafkaError.ElectionNotNeeded
            or KafkaError.UnstableOffsetCommit
            or KafkaError.ThrottlingQuotaExceeded
            or KafkaError.UnknownTopicId
            or KafkaError.InconsistentTopicId
            or KafkaError.FetchSessionTopicIdError
            or KafkaError.ShareSessionNotFound
            or KafkaError.InvalidShareSessionEpoch
            or KafkaError.ShareSessionLimitReached;
    }
}
