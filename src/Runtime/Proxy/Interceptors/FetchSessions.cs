namespace Tickwire.Proxy;

/// <summary>A fetch in a session lists only the partitions that changed, so whoever judges fetches needs clients to do without.</summary>
internal static class FetchSessions
{
    private const int NoSession = -1;

    public static Step Decline { get; } = new("fetch-sessions", [new Handler(ApiKeys.Fetch, IsForResponses: false, (call, request) => DeclineIn(call, (FetchRequest)request))], []);

    /// <summary>Does as a broker whose cache of sessions is full, which every client must cope with.</summary>
    /// <returns>False for a fetch that is in a session already.</returns>
    public static bool TryDecline(FetchRequest request)
    {
        bool isWhole = request.SessionEpoch is 0 or NoSession;

        // An id would close a session, which may be another client's.
        (request.SessionId, request.SessionEpoch) = (0, NoSession);
        request.ForgottenTopicsData.Clear();
        return isWhole;
    }

    private static ValueTask DeclineIn(KafkaCall call, FetchRequest request)
    {
        if (!TryDecline(request))
        {
            call.Answer(new FetchResponse { ErrorCode = (short)KafkaError.FetchSessionIdNotFound });
        }

        return default;
    }
}
