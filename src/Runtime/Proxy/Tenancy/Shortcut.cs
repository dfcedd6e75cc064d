namespace Tickwire.Proxy;

/// <summary>Does what <see cref="Tenancy"/> would for an ordinary Produce or Fetch, without a call and without awaiting. Each pump has one.</summary>
internal sealed class Shortcut(TopicDirectory topics, FrameQueue output) : KafkaEntityVisitor
{
    // A message is read into again, unless what it holds beside records is more than an idle connection should.
    private const int MostKept = 4096;

    private RequestHeader? _header;
    private IKafkaMessage? _kept;
    private Tenant _tenant = null!;
    private bool _isOutward;
    private bool _isOrdinary;

    /// <summary>Whether a request's steps are only those of a virtual cluster in which each topic has one name.</summary>
    public static bool Serves(KafkaApi api, Step[] steps, Tenant? tenant) =>
        tenant is { IsIsolated: true, HasSecondNames: false } && (api.Key == ApiKeys.Produce ? steps.Length == 1 : api.Key == ApiKeys.Fetch && steps.Length == 2);

    /// <returns>False, with nothing written, for a request that is to be refused in whole or in part.</returns>
    /// <exception cref="WireFormatException">It is malformed.</exception>
    public bool TryMapRequest(in RequestFrame frame, Tenant tenant, out bool expectsAnswer)
    {
        var (header, request) = (_header ?? new RequestHeader(), Read(frame.Api.Request!, frame.Body, frame.Version));
        (_header, _tenant, _isOutward) = (null, tenant, true);
        _isOrdinary = request is not FetchRequest fetch || (!ClientRequests.IsForBrokers(fetch) && FetchSessions.TryDecline(fetch));
        expectsAnswer = request is not ProduceRequest { Acks: 0 };
        request.Visit(this, frame.Version);
        if (!_isOrdinary)
        {
            return false;
        }

        header.Read(frame.Bytes, frame.Api.RequestHeaderVersion(frame.Version));
        header.ClearUnknownFields();
        int recordBytes = ReplaceRecords(request, output);
        KafkaFrame.WriteRequest(output.BeginFrame(), header, request);
        Finish(request, frame.Version, frame.Bytes.Length - recordBytes);
        _header = _kept is null ? null : header;
        return true;
    }

    /// <exception cref="WireFormatException">It is malformed.</exception>
    public void MapResponse(in PendingRequest request, ReadOnlyMemory<byte> body, Action<IKafkaMessage, short> mend)
    {
        var response = Read(request.Api.Response!, body, request.Version);
        (_tenant, _isOutward) = (request.Tenant!, false);
        mend(response, request.Version);
        response.Visit(this, request.Version);
        int recordBytes = ReplaceRecords(response, output);
        KafkaFrame.WriteResponse(output.BeginFrame(), request.CorrelationId.GetValueOrDefault(), response, request.Version);
        Finish(response, request.Version, body.Length - recordBytes);
    }

    public override string VisitName(KafkaEntity entity, string name)
    {
        if (!_isOutward)
        {
            return entity == KafkaEntity.ErrorText ? ErrorTexts.Scrub(name, _tenant, request: null) : _tenant.NameOf(name) ?? "";
        }

        _isOrdinary &= name.Length <= Translation.LongestName;
        return entity == KafkaEntity.TopicName ? _tenant.PhysicalOf(name) : _tenant.Prefix + name;
    }

    // A response has the ids of its request, even if the directory has started again since.
    public override Guid VisitTopicId(Guid id)
    {
        string? physical = topics.Find(id);
        bool isOwn = physical is not null && _tenant.Sees(physical);
        _isOrdinary &= isOwn;
        return isOwn || physical is null ? id : Guid.Empty;
    }

    /// <summary>Lends a message's records to a queue, or without one drops them.</summary>
    /// <returns>Their length.</returns>
    private static int ReplaceRecords(IKafkaMessage message, FrameQueue? queue)
    {
        int length = 0;
        if (message is ProduceRequest produce)
        {
            foreach (var topic in produce.TopicData)
            {
                foreach (var partition in topic.PartitionData)
                {
                    (length, partition.Records) = (length + (partition.Records?.Length ?? 0), queue?.Lend(partition.Records));
                }
            }
        }
        else if (message is FetchResponse fetch)
        {
            foreach (var topic in fetch.Responses)
            {
                foreach (var partition in topic.Partitions)
                {
                    (length, partition.Records) = (length + (partition.Records?.Length ?? 0), queue?.Lend(partition.Records));
                }
            }
        }

        return length;
    }

    private IKafkaMessage Read(KafkaMessageDescriptor kind, ReadOnlyMemory<byte> body, short version)
    {
        var message = _kept?.Descriptor == kind ? _kept : kind.Create();
        _kept = null;
        message.Read(body, version);
        message.ClearUnknownFields();
        return message;
    }

    private void Finish(IKafkaMessage message, short version, int heldBytes)
    {
        output.EndFrame(isCompact: message.Descriptor.FlexibleVersions.Contains(version));

        // They lie in buffers that other connections will use.
        ReplaceRecords(message, queue: null);
        _kept = heldBytes <= MostKept ? message : null;
    }
}
