namespace Tickwire.Proxy;

/// <summary>One request on its way through the interceptors, and its response on the way back.</summary>
public sealed partial class KafkaCall
{
    private readonly RequestHeader _header = new();

    internal KafkaCall(ClientConnection connection, RequestFrame frame, Step[] steps)
    {
        // Only the hosting program's interceptors see a call before its client has logged in, and only ApiVersions.
        Client = connection.Session.Identity ?? new ClientIdentity(Principal.Anonymous, ClientIdentity.Passthrough, [], connection.RemoteAddress);
        (Connection, Api, Version, RequestBytes, _steps) = (connection, frame.Api, frame.Version, frame.Bytes.Length, steps);
        _header.Read(frame.Bytes, Api.RequestHeaderVersion(Version));
        Request = Api.Request!.Create();
        Request.Read(frame.Body, Version);
    }

    /// <summary>Who is calling.</summary>
    public ClientIdentity Client { get; }

    /// <summary>The API.</summary>
    public KafkaApi Api { get; }

    /// <summary>The version of the request and of its response. Fields that it lacks must keep their defaults.</summary>
    public short Version { get; }

    /// <summary>The client's own name for itself. A change reaches the broker.</summary>
    public string? ClientId { get => _header.ClientId; set => _header.ClientId = value; }

    /// <summary>The request. A change reaches the broker. Its bytes and records last only until it is sent on.</summary>
    public IKafkaMessage Request { get; }

    /// <summary>Is cancelled when the connection closes.</summary>
    public CancellationToken Aborted => Connection.Aborted;

    internal ClientConnection Connection { get; }

    internal int RequestBytes { get; }

    internal int ResponseBytes { get; set; }

    internal bool IsAnswered => _answer is not null;

    /// <summary>Gives the name of a topic that a message identifies by name or, in newer versions, by id.</summary>
    /// <returns>The name, or null if the cluster has no such id. Parts of a request that have such an id are refused before any interceptor.</returns>
    public string? TopicName(string? name, Guid id) =>
        id == Guid.Empty ? name : Client.Tenant is { } tenant ? tenant.Find(id, Connection.Cluster.Topics) : Connection.Cluster.Topics.Find(id);

    /// <summary>Answers the request. Neither later interceptors nor the broker see it.</summary>
    /// <exception cref="ArgumentException">It is not the response of this API.</exception>
    /// <exception cref="InvalidOperationException">The request has been sent on or answered.</exception>
    public void Answer(IKafkaMessage response)
    {
        ArgumentNullException.ThrowIfNull(response);
        EnsureUnanswered();
        _answer = response.Descriptor == Api.Response ? response : throw new ArgumentException($"{response.Descriptor.Name} does not answer {Api.Name}.", nameof(response));
    }

    /// <summary>Refuses the whole request, with the error wherever its response has a place for one. If it has none, the connection closes.</summary>
    /// <param name="error">The error.</param>
    /// <param name="message">The reason, which clients see in the versions that can carry one.</param>
    /// <exception cref="InvalidOperationException">The request has been sent on or answered.</exception>
    public void Refuse(KafkaError error, string message)
    {
        EnsureUnanswered();
        Connection.Services.Metrics.CountRefusal(StepName);
        RequestSplitter.RefuseAll(this, new Refusal(error, message));
    }

    /// <summary>Refuses some partitions, topics, groups or other items of the request, and lets the rest go on.</summary>
    /// <param name="judge">Is shown each part, and gives null to allow it. A request that has no list of items is one part.</param>
    /// <exception cref="InvalidOperationException">The request has been sent on or answered.</exception>
    public void Refuse(Func<RequestPart, Refusal?> judge)
    {
        ArgumentNullException.ThrowIfNull(judge);
        EnsureUnanswered();
        if (RequestSplitter.Refuse(this, judge))
        {
            Connection.Services.Metrics.CountRefusal(StepName);
        }
    }

    /// <summary>Has this call's response shown to an action, when it is back at this interceptor.</summary>
    /// <param name="action">It may change the response. With acks=0 there is none.</param>
    public void WhenAnswered(Action<IKafkaMessage> action)
    {
        ArgumentNullException.ThrowIfNull(action);
        (_amendments ??= []).Add((_step, action));
    }

    /// <summary>Writes a line to the audit log, with the interceptor, the client and the API.</summary>
    public void Audit(string message)
    {
        ArgumentNullException.ThrowIfNull(message);
        Log.Audit(Connection.Services.AuditLogger, StepName, this, message);
    }

    /// <summary>Holds the request back for at least so long, once this interceptor has finished with it.</summary>
    internal void Delay(TimeSpan delay) => _delay = delay > _delay ? delay : _delay;

    /// <summary>Keeps the broker from creating some of the topics that a Metadata asks about.</summary>
    internal void ForbidCreation(Func<string, bool> isForbidden)
    {
        foreach (string topic in Names.In(this, KafkaEntity.TopicName).Where(isForbidden))
        {
            (_uncreatable ??= []).Add(Client.Tenant?.PhysicalOf(topic) ?? topic);
        }
    }

    /// <summary>Drops what the schemas do not know from the request, its header too, or from the response.</summary>
    internal void ClearUnknownFields(IKafkaMessage message)
    {
        if (message.Descriptor.FlexibleVersions.Contains(Version))
        {
            message.ClearUnknownFields();
            _header.ClearUnknownFields();
        }
    }

    private void EnsureUnanswered()
    {
        if (_answer is not null || _isReturning)
        {
            throw new InvalidOperationException($"This {Api.Name} has already been sent on or answered.");
        }
    }
}
