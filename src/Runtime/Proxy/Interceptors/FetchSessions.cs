namespace Tickwire.Proxy;

/// <summary>A fetch in a session lists only the partitions that changed, so whoever judges fetches needs clients to do without.</summary>
internal static class FetchSessions
{
    private const int NoSession = -1;

    public static Step Decline { get; } = new("fetch-sessions", [new Handler(ApiKeys.Fetch, IsForResponses: false, (call, request) => DeclineIn(call, (FetchRequest)request))], []);

    /// <summary>Does as a broker whose cache of sessions is full, which every client must cope with.</summary>
    private static ValueTask DeclineIn(KafkaCall call, FetchRequest request)
    {
        if (request.SessionEpoch is not (0 or NoSession))
        {
            call.Answer(new FetchResponse { ErrorCode = (short)KafkaError.FetchSessionIdNotFound });
        }

        // An id would close a session, which may be another client's.
        (request.SessionId, request.SessionEpoch) = (0, NoSession);
        request.ForgottenTopicsData.Clear();
        return default;
    }
}
