namespace Tickwire.Proxy;

/// <summary>Writes one record of a batch again, with <see cref="RecordBatchBuilder.AddLike(RecordView)"/> and then its headers.</summary>
/// <param name="record">The record.</param>
/// <param name="output">The new batch. A fetched record may be left out. A produced one may not, since producers count their records.</param>
/// <returns>Null, or why the whole partition is refused.</returns>
public delegate Refusal? RecordRewriter(RecordView record, RecordBatchBuilder output);

/// <summary>Takes part in calls between clients and brokers. Its constructor says which, and all others pass as bytes.</summary>
/// <remarks>One instance serves all connections at once. A handler must not block its thread, which serves other connections too.</remarks>
public abstract class Interceptor
{
    internal List<Handler> Handlers { get; } = [];

    /// <summary>Whether it must see every partition of a fetch, which a session would hide.</summary>
    internal virtual bool JudgesFetches => Handlers.Exists(handler => handler is { ApiKey: ApiKeys.Fetch, IsForResponses: false });

    /// <summary>Handles every request but those of a login.</summary>
    /// <param name="handler">It may change the request, answer it or refuse it.</param>
    protected void OnRequest(Func<KafkaCall, ValueTask> handler) => Add(Handler.AnyApi, isForResponses: false, handler, (call, _) => handler(call));

    /// <inheritdoc cref="OnRequest(Func{KafkaCall, ValueTask})"/>
    protected void OnRequest(Action<KafkaCall> handler) => Add(Handler.AnyApi, isForResponses: false, handler, Completed<IKafkaMessage>((call, _) => handler(call)));

    /// <summary>Handles the requests of one API.</summary>
    /// <param name="handler">It may change the request, answer it or refuse it.</param>
    protected void OnRequest<TRequest>(Func<KafkaCall, TRequest, ValueTask> handler)
        where TRequest : IKafkaMessage, new() => Add(KeyOf<TRequest>(KafkaMessageKind.Request), isForResponses: false, handler, (call, request) => handler(call, (TRequest)request));

    /// <inheritdoc cref="OnRequest{TRequest}(Func{KafkaCall, TRequest, ValueTask})"/>
    protected void OnRequest<TRequest>(Action<KafkaCall, TRequest> handler)
        where TRequest : IKafkaMessage, new() => Add(KeyOf<TRequest>(KafkaMessageKind.Request), isForResponses: false, handler, Completed(handler));

    /// <summary>Handles the responses of one API, whether a broker or a later interceptor made them.</summary>
    /// <param name="handler">It may change the response.</param>
    protected void OnResponse<TResponse>(Func<KafkaCall, TResponse, ValueTask> handler)
        where TResponse : IKafkaMessage, new() => Add(KeyOf<TResponse>(KafkaMessageKind.Response), isForResponses: true, handler, (call, response) => handler(call, (TResponse)response));

    /// <inheritdoc cref="OnResponse{TResponse}(Func{KafkaCall, TResponse, ValueTask})"/>
    protected void OnResponse<TResponse>(Action<KafkaCall, TResponse> handler)
        where TResponse : IKafkaMessage, new() => Add(KeyOf<TResponse>(KafkaMessageKind.Response), isForResponses: true, handler, Completed(handler));

    /// <summary>Rewrites records on their way to a broker. Batches keep their compression, producer id and sequence.</summary>
    /// <param name="choose">Gives the rewriter for a topic's name, or null to leave its records alone.</param>
    protected void OnProducedRecords(Func<KafkaCall, string, RecordRewriter?> choose) =>
        OnRequest<ProduceRequest>((call, request) => RecordRewriting.Produced(call, request, choose));

    /// <summary>Rewrites records on their way to a consumer or a share consumer. Batches keep their compression and offsets.</summary>
    /// <param name="choose">Gives the rewriter for a topic's name, or null to leave its records alone.</param>
    protected void OnFetchedRecords(Func<KafkaCall, string, RecordRewriter?> choose) => OnFetchedRecords(choose, passesLegacy: false);

    private protected void OnFetchedRecords(Func<KafkaCall, string, RecordRewriter?> choose, bool passesLegacy)
    {
        OnResponse<FetchResponse>((call, response) => RecordRewriting.Fetched(call, response, choose, passesLegacy));
        OnResponse<ShareFetchResponse>((call, response) => RecordRewriting.Fetched(call, response, choose, passesLegacy));
    }

    /// <summary>Handles the first request of each connection.</summary>
    private protected void OnFirstRequest(Action<KafkaCall> handler) => Add(Handler.FirstCall, isForResponses: false, handler, Completed<IKafkaMessage>((call, _) => handler(call)));

    private static short KeyOf<TMessage>(KafkaMessageKind kind)
        where TMessage : IKafkaMessage, new()
    {
        var message = new TMessage().Descriptor;
        return message.Kind == kind && message.ApiKey is { } key and not (ApiKeys.SaslHandshake or ApiKeys.SaslAuthenticate) && KafkaMessages.Find(message.Name) == message
            ? key
            : throw new ArgumentException($"{message.Name} is not a {kind} of {typeof(KafkaMessages).Namespace} that interceptors are shown.");
    }

    private static Func<KafkaCall, IKafkaMessage, ValueTask> Completed<TMessage>(Action<KafkaCall, TMessage> handler) => (call, message) =>
    {
        handler(call, (TMessage)message);
        return default;
    };

    private void Add(short key, bool isForResponses, Delegate handler, Func<KafkaCall, IKafkaMessage, ValueTask> handle)
    {
        ArgumentNullException.ThrowIfNull(handler);
        Handlers.Add(new Handler(key, isForResponses, handle));
    }
}
