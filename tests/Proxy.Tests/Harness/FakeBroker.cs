using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Tickwire.Tests;

/// <summary>A broker that has every API and version, notes what clients send, and answers as a test says.</summary>
internal sealed class FakeBroker : IDisposable
{
    private const string ProxysOwnId = "tickwire-proxy";

    private readonly TcpListener _listener;
    private readonly ConcurrentBag<RawClient> _connections = [];

    public FakeBroker(int id = 1, int port = 0)
    {
        (Id, Peers, _listener) = (id, [this], new TcpListener(IPAddress.Loopback, port));
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _ = Task.Run(AcceptAsync);
    }

    public int Id { get; }

    public int Port { get; }

    public string Address => $"127.0.0.1:{Port}";

    public FakeBroker[] Peers { get; set; }

    public ConcurrentDictionary<string, Guid> Topics { get; } = new();

    /// <summary>What came from clients, without the proxy's own requests.</summary>
    public ConcurrentQueue<(RequestHeader Header, IKafkaMessage Body)> Received { get; } = new();

    /// <summary>Gives a client's request its response, or null for the usual one.</summary>
    public Func<RequestHeader, IKafkaMessage, Task<IKafkaMessage>> Answer { get; set; } = (_, _) => Task.FromResult<IKafkaMessage>(null);

    /// <summary>Takes every frame, undecoded, from the connections that are made once it is set.</summary>
    public Func<RawClient, byte[], Task> Script { get; set; }

    /// <summary>Runs first on each connection.</summary>
    public Func<RawClient, Task> Greet { get; set; } = _ => Task.CompletedTask;

    /// <summary>Makes, for each connection, what sees each request first, the proxy's own too. That gives a response, or null to let it by, or throws to close.</summary>
    public Func<Func<IKafkaMessage, IKafkaMessage>> NewGuard { get; set; }

    public static FakeBroker[] Cluster(params int[] ids)
    {
        FakeBroker[] brokers = [.. ids.Select(id => new FakeBroker(id))];
        Array.ForEach(brokers, broker => broker.Peers = brokers);
        return brokers;
    }

    public IEnumerable<TRequest> Got<TRequest>() => Received.Select(request => request.Body).OfType<TRequest>();

    public void On<TRequest>(Func<TRequest, IKafkaMessage> answer)
    {
        var earlier = Answer;
        Answer = (header, request) => request is TRequest typed ? Task.FromResult(answer(typed)) : earlier(header, request);
    }

    public void Dispose()
    {
        _listener.Dispose();
        foreach (var connection in _connections)
        {
            connection.Dispose();
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var socket = await _listener.AcceptSocketAsync();
            socket.NoDelay = true;
            var connection = new RawClient(socket);
            _connections.Add(connection);
            _ = Task.Run(() => ServeAsync(connection));
        }
    }

    private async Task ServeAsync(RawClient connection)
    {
        using var closing = connection;
        await Greet(connection);
        var guard = NewGuard?.Invoke();
        bool? isProxysOwn = null;
        while (await connection.ReadFrameAsync() is { } frame)
        {
            isProxysOwn = isProxysOwn == true || frame.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(ProxysOwnId)) == 10;
            await (Script is null || isProxysOwn.Value ? AnswerAsync(connection, frame, guard) : Script(connection, frame));
        }
    }

    private async Task AnswerAsync(RawClient connection, byte[] frame, Func<IKafkaMessage, IKafkaMessage> guard)
    {
        var (header, request) = KafkaFrame.ReadRequest(frame);
        if (header.ClientId != ProxysOwnId)
        {
            Received.Enqueue((header, request));
        }

        var verdict = guard?.Invoke(request);
        var response = verdict ?? (header.ClientId == ProxysOwnId && request is (ApiVersionsRequest or MetadataRequest) ? null : await Answer(header, request)) ?? Usual(request);
        if (request is not ProduceRequest { Acks: 0 })
        {
            var output = new ArrayBufferWriter<byte>();
            KafkaFrame.WriteResponse(output, header.CorrelationId, response, header.RequestApiVersion);
            await connection.Stream.WriteAsync(output.WrittenMemory);
        }

        if (verdict is SaslAuthenticateResponse { ErrorCode: not 0 })
        {
            connection.Dispose();
        }
    }

    private IKafkaMessage Usual(IKafkaMessage request) => request switch
    {
        ApiVersionsRequest => new ApiVersionsResponse { ApiKeys = [.. KafkaMessages.Apis.Select(api => new ApiVersionsResponse.ApiVersion { ApiKey = api.Key, MaxVersion = api.Versions.Highest })] },
        MetadataRequest metadata => new MetadataResponse
        {
            Brokers = [.. Peers.Select(peer => new MetadataResponse.MetadataResponseBroker { NodeId = peer.Id, Host = "127.0.0.1", Port = peer.Port })],
            ControllerId = Id,
            Topics = [.. Topics.Where(topic => metadata.Topics?.Exists(asked => asked.Name == topic.Key || asked.TopicId == topic.Value) != false)
                .Select(topic => new MetadataResponse.MetadataResponseTopic { Name = topic.Key, TopicId = topic.Value })],
        },
        ProduceRequest produce => new ProduceResponse
        {
            Responses = [.. produce.TopicData.Select(topic => new ProduceResponse.TopicProduceResponse
            {
                Name = topic.Name,
                TopicId = topic.TopicId,
                PartitionResponses = [.. topic.PartitionData.Select(partition => new ProduceResponse.PartitionProduceResponse { Index = partition.Index })],
            })],
        },
        CreateTopicsRequest create => new CreateTopicsResponse { Topics = [.. create.Topics.Select(topic => new CreateTopicsResponse.CreatableTopicResult { Name = topic.Name })] },
        _ => KafkaMessages.CreateResponse(request.Descriptor.ApiKey.Value),
    };
}
