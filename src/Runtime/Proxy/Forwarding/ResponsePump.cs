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
                if (needsHandling && bytes.IsEmpty)
                {
                    bytes = await HandleAsync(frame);
                    _input.Skip(frame.Length);
                }

                // A client that has gone may have left requests behind, which the other pump still sends on.
                if (!bytes.IsEmpty && !_isClientGone)
                {
                    connection.Sending.Set(_services.Settings.StallTimeout);
                    try
                    {
                        await connection.Client.Stream.WriteAsync(bytes);
                        _services.Metrics.CountSent(bytes.Length);
                    }
                    catch (IOException)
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

            if (!connection.InFlight.TryPeek(out var request) || request is not { Call: null, Reply: null } || request.CorrelationId != CorrelationIdOf(frame)
                || request.Api.Key == ApiKeys.ApiVersions || MayChange(request, BodyOf(frame, request).Span))
            {
                return true;
            }

            Take();
            _input.Pass(length);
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

        _addresses.Rewrite(response, request.Version);
        _switches.Mend(response);
        if (response is MetadataResponse metadata)
        {
            connection.Cluster.Topics.Learn(metadata);
        }

        return (response, request.Version);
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
            connection.InFlight.Answered(_taken);
            _taken = 0;
        }
    }
}
