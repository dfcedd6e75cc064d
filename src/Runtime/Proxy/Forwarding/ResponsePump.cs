using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>Moves a broker's responses to its client.</summary>
internal sealed class ResponsePump(ClientConnection connection) : IDisposable
{
    private readonly ProxyServices _services = connection.Services;
    private readonly FrameBuffer _input = new(connection.Services.Budget);
    private readonly ScratchBuffer _output = new(connection.Services.Budget);
    private readonly Workbench _workbench = new(connection.Services);
    private readonly AddressRewriter _addresses = new(connection.Services, connection.Cluster);
    private readonly SwitchMender _switches = new(connection.Services);
    private readonly FrameQueue _mapped = new(connection.Client, connection.Services.Budget);
    private Shortcut? _shortcut;
    private Action<IKafkaMessage, short>? _mend;
    private int _taken;
    private bool _isClientGone;

    /// <summary>Runs until the broker closes.</summary>
    /// <remarks>Frames that pass as bytes await nothing but streams, so that they allocate nothing.</remarks>
    public async Task RunAsync()
    {
        try
        {
            while (true)
            {
                bool needsHandling = PassFrames(out var frame);
                var bytes = _input.TakePassed();
                if (needsHandling && bytes.IsEmpty && _mapped.IsEmpty)
                {
                    bytes = await HandleAsync(frame);
                    _input.Skip(frame.Length);
                }

                // A client that has gone may have left requests behind, which the other pump still sends on.
                if (!(bytes.IsEmpty && _mapped.IsEmpty) && !_isClientGone)
                {
                    connection.Sending.Set(_services.Settings.StallTimeout);
                    try
                    {
                        int length = bytes.Length;
                        await (_mapped.IsEmpty ? connection.Client.Stream.WriteAsync(bytes) : _mapped.SendAsync(out length));
                        _services.Metrics.CountSent(length);
                    }
                    catch (Exception error) when (error is IOException or SocketException)
                    {
                        _isClientGone = true;
                    }

                    connection.Sending.Clear();
                }

                Settle();
                if (!needsHandling)
                {
                    int count = await connection.Broker.Link.Stream.ReadAsync(_input.MakeRoom());
                    if (count == 0)
                    {
                        return;
                    }

                    _input.Advance(count);
                }
            }
        }
        catch (WireFormatException error)
        {
            throw new ConnectionFault(FaultKind.Broker, $"the broker's response is malformed. {error.Message.TrimEnd('.')}");
        }
    }

    public void Dispose()
    {
        _input.Dispose();
        _output.Release();
        _mapped.Clear();
        _workbench.Dispose();
    }

    private static int CorrelationIdOf(ReadOnlyMemory<byte> frame) => new ResponseHeader.View(frame.Span, version: 0).CorrelationId;

    private static ReadOnlyMemory<byte> BodyOf(ReadOnlyMemory<byte> frame, in PendingRequest request) =>
        frame[new ResponseHeader.View(frame.Span, request.Api.ResponseHeaderVersion(request.Version)).WireSize..];

    private bool MayChange(in PendingRequest request, ReadOnlySpan<byte> body) =>
        AddressRewriter.MayHaveAddress(request.Api, request.Version, body) || _switches.MayMend(request.Api, request.Version, body);

    private bool PassFrames(out ReadOnlyMemory<byte> frame)
    {
        frame = default;
        while (_input.NextLength is { } length)
        {
            if (length < 0 || length > _services.Settings.MaxFrameBytes)
            {
                throw new ConnectionFault(FaultKind.Limit, $"the broker sent a frame of {length} bytes, and {ProxySettings.MaxFrameBytesName} is {_services.Settings.MaxFrameBytes}");
            }

            if (!_input.TryPeek(length, out frame))
            {
                break;
            }

            if (!connection.InFlight.TryPeek(out var request) || request is not { Call: null, Reply: null } || request.CorrelationId != CorrelationIdOf(frame))
            {
                return true;
            }

            // No frame of a virtual cluster passes as bytes, so the two kinds never wait together.
            if (request.Tenant is not null)
            {
                (_shortcut ??= new(connection.Cluster.Topics, _mapped)).MapResponse(request, BodyOf(frame, request), _mend ??= Mend);
                _input.Skip(length);
            }
            else if (request.Api.Key == ApiKeys.ApiVersions || MayChange(request, BodyOf(frame, request).Span))
            {
                return true;
            }
            else
            {
                _input.Pass(length);
            }

            Take();
        }

        return false;
    }

    /// <returns>What goes to the client in its place.</returns>
    private async ValueTask<ReadOnlyMemory<byte>> HandleAsync(ReadOnlyMemory<byte> frame)
    {
        if (!connection.InFlight.TryPeek(out var request) || (request.CorrelationId is { } id && id != CorrelationIdOf(frame)))
        {
            // Some brokers answer acks=0.
            return connection.HasSentUnanswered ? default : throw new ConnectionFault(FaultKind.Broker, $"the broker answered request {CorrelationIdOf(frame)}, which is not the next");
        }

        Take();
        if (request.Reply is not null)
        {
            request.Reply.SetResult(frame.ToArray());
            return default;
        }

        var (response, version) = Decode(BodyOf(frame, request), request);
        if (request.Call is not null)
        {
            request.Call.ResponseBytes = frame.Length;
            response = await request.Call.PassResponseAsync(response, _workbench);
        }

        KafkaFrame.WriteResponse(_output, request.CorrelationId.GetValueOrDefault(), response, version);
        _workbench.Release();
        return _output.Take();
    }

    private (IKafkaMessage Response, short Version) Decode(ReadOnlyMemory<byte> body, in PendingRequest request)
    {
        if (request.Api.Key == ApiKeys.ApiVersions)
        {
            return VersionNegotiation.Clamp(body, request.Version, connection);
        }

        var response = request.Api.Response!.Create();
        try
        {
            response.Read(body, request.Version);
        }
        catch (WireFormatException) when (GroupErrors.Salvage(response, request.Version, body.Span) is { } error)
        {
            return (error, request.Version);
        }

        Mend(response, request.Version);
        if (response is MetadataResponse metadata)
        {
            connection.Cluster.Topics.Learn(metadata);
        }

        return (response, request.Version);
    }

    private void Mend(IKafkaMessage response, short version)
    {
        _addresses.Rewrite(response, version);
        _switches.Mend(response);
    }

    private void Take()
    {
        connection.InFlight.Take();
        _taken++;
    }

    private void Settle()
    {
        if (_taken > 0)
        {
            _output.Release();
            _mapped.Clear();
            connection.InFlight.Answered(_taken);
            _taken = 0;
        }
    }
}
