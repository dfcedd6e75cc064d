namespace Tickwire.Proxy;

/// <summary>Moves a client's requests to its broker.</summary>
internal sealed class RequestPump(ClientConnection connection) : IDisposable
{
    private readonly ProxyServices _services = connection.Services;
    private readonly FrameBuffer _input = new(connection.Services.Budget);
    private readonly RequestSender _sender = new(connection);
    private readonly Workbench _workbench = new(connection.Services);
    private readonly SaslRelay _sasl = new();
    private (Catalog? Catalog, ClientIdentity? Identity) _chainSource;
    private Chain _chain = null!;
    private bool _hasCalled;

    /// <summary>Runs until the client stops sending.</summary>
    /// <remarks>Frames that pass as bytes await nothing but streams, so that they allocate nothing.</remarks>
    public async Task RunAsync()
    {
        while (true)
        {
            bool needsHandling = PassFrames(out var frame);
            if (_input.TakePassed() is { IsEmpty: false } passed)
            {
                await connection.Broker.Stream.WriteAsync(passed);
            }

            if (needsHandling)
            {
                await HandleAsync(frame);
                _input.Skip(frame.Length);
                continue;
            }

            if (_input.HasPartialFrame)
            {
                connection.Receiving.Set(_services.Settings.FrameTimeout);
            }

            int count;
            try
            {
                count = await connection.Client.Stream.ReadAsync(_input.MakeRoom());
            }
            catch (IOException)
            {
                count = 0;
            }

            connection.Receiving.Clear();
            if (count == 0)
            {
                return;
            }

            _services.Metrics.CountReceived(count);
            _input.Advance(count);
        }
    }

    public void Dispose()
    {
        _input.Dispose();
        _sender.Dispose();
        _workbench.Dispose();
    }

    /// <summary>Passes frames until the bytes run out, or one needs handling. A bad frame does, so that those before it are sent.</summary>
    private bool PassFrames(out ReadOnlyMemory<byte> frame)
    {
        frame = default;
        while (_input.NextLength is { } length)
        {
            if (CheckLength(length) is not null)
            {
                return true;
            }

            if (!_input.TryPeek(length, out frame))
            {
                break;
            }

            if (!TryPass(frame))
            {
                return true;
            }

            _input.Pass(length);
        }

        return false;
    }

    private bool TryPass(ReadOnlyMemory<byte> frame)
    {
        if (_sasl.ExpectsToken || connection.InFlight.IsFull)
        {
            return false;
        }

        try
        {
            var request = RequestFrame.Read(frame);
            if (request.IsTooNew || SaslRelay.Takes(request.Api) || !connection.Route.Serves(request.Api) || StepsFor(request.Api).Length > 0)
            {
                return false;
            }

            _sender.Expect(request, request.ExpectsAnswer, call: null);
            _services.Metrics.CountRequest(request.Api);
            _hasCalled = true;
            return true;
        }
        catch (Exception error) when (error is WireFormatException or ConnectionFault)
        {
            return false;
        }
    }

    private async ValueTask HandleAsync(ReadOnlyMemory<byte> frame)
    {
        if (CheckLength(_input.NextLength.GetValueOrDefault()) is { } fault)
        {
            throw fault;
        }

        try
        {
            await connection.InFlight.FallsToAsync(connection.InFlight.IsFull ? InFlight.Capacity / 2 : InFlight.Capacity, connection.Aborted);
            await (_sasl.ExpectsToken ? _sasl.RelayTokenAsync(frame, _sender) : HandleAsync(RequestFrame.Read(frame)));
        }
        catch (WireFormatException error)
        {
            throw new ConnectionFault(FaultKind.Malformed, $"a request is malformed. {error.Message.TrimEnd('.')}");
        }
        finally
        {
            _workbench.Release();
        }
    }

    private async ValueTask HandleAsync(RequestFrame request)
    {
        _services.Metrics.CountRequest(request.Api);
        if (request.IsTooNew)
        {
            await _sender.AnswerAsync(request.CorrelationId, VersionNegotiation.Refusal(request.Api.Versions.Highest), version: 0);
        }
        else if (SaslRelay.Takes(request.Api))
        {
            await _sasl.RelayAsync(request, _sender);
        }
        else if (!connection.Route.Serves(request.Api))
        {
            throw new ConnectionFault(FaultKind.Broker, $"it sent {request.Api.Name} for broker {connection.Route.BrokerId}, which this connection does not reach");
        }
        else if (StepsFor(request.Api) is { Length: > 0 } steps)
        {
            _hasCalled = true;
            await InterceptAsync(request, new KafkaCall(connection, request, steps));
        }
        else
        {
            await _sender.ForwardAsync(request);
        }
    }

    private async ValueTask InterceptAsync(RequestFrame request, KafkaCall call)
    {
        bool expectsAnswer = call.Request is not ProduceRequest { Acks: 0 };
        if (await call.PassRequestAsync(_workbench) is not { } answer)
        {
            await _sender.ForwardAsync(request, call, expectsAnswer);
        }
        else if (expectsAnswer)
        {
            await _sender.AnswerAsync(request.CorrelationId, await call.PassResponseAsync(answer, _workbench), request.Version);
        }
    }

    private Step[] StepsFor(KafkaApi api)
    {
        var catalog = _services.Resources.Current;
        if (!ReferenceEquals(catalog, _chainSource.Catalog) || !ReferenceEquals(connection.Identity, _chainSource.Identity))
        {
            (_chainSource, _chain) = ((catalog, connection.Identity), catalog.ChainFor(connection.Identity));
        }

        return _chain.For(api, isFirstCall: !_hasCalled);
    }

    private ConnectionFault? CheckLength(int length) => RequestFrame.CheckLength(_input.Unread, length, _services.Settings.MaxFrameBytes, ProxySettings.MaxFrameBytesName);
}
