namespace Tickwire.Proxy;

/// <summary>Moves a client's requests to its broker.</summary>
internal sealed class RequestPump(ClientConnection connection) : IDisposable
{
    // As on a broker, a stranger cannot make the proxy hold much.
    private const int LongestLoginFrame = 512 * 1024;

    private readonly ProxyServices _services = connection.Services;
    private readonly FrameBuffer _input = new(connection.Services.Budget);
    private readonly RequestSender _sender = new(connection);
    private readonly Workbench _workbench = new(connection.Services);
    private readonly Session _session = connection.Session;
    private readonly FrameQueue _mapped = new(connection.Broker.Link, connection.Services.Budget);
    private Shortcut? _shortcut;
    private SaslGate _sasl = null!;
    private bool _hasCalled;

    /// <summary>Runs until the client stops sending.</summary>
    /// <remarks>Frames that pass as bytes await nothing but streams, so that they allocate nothing.</remarks>
    public async Task RunAsync()
    {
        (_sasl, connection.Broker.Carrier) = (SaslGate.For(connection, _sender), _sender.ExchangeAsync);
        while (true)
        {
            bool needsHandling = PassFrames(out var frame);
            if (_input.TakePassed() is { IsEmpty: false } passed)
            {
                await connection.Broker.Link.Stream.WriteAsync(passed);
            }

            if (!_mapped.IsEmpty)
            {
                await _mapped.SendAsync(out _);
                _mapped.Clear();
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
        _mapped.Clear();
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
        }

        return false;
    }

    private bool TryPass(ReadOnlyMemory<byte> frame)
    {
        if (_sasl.IsUnderWay || !_session.IsCurrent || connection.Broker.NeedsRenewal || connection.InFlight.IsFull)
        {
            return false;
        }

        try
        {
            var request = RequestFrame.Read(frame);
            if (request.IsTooNew || SaslGate.Takes(request.Api) || !connection.Route.Serves(request.Api))
            {
                return false;
            }

            if (StepsFor(request) is not [_, ..] steps)
            {
                _sender.Expect(request, request.ExpectsAnswer, call: null);
                _input.Pass(frame.Length);
            }
            else if (!TryShortcut(request, steps))
            {
                return false;
            }

            _services.Metrics.CountRequest(request.Api);
            _hasCalled = true;
            return true;
        }
        catch (Exception error) when (error is WireFormatException or ConnectionFault { Kind: FaultKind.Malformed })
        {
            // Only reading fails so. A fault in writing may leave part of a frame, and must end the connection.
            return false;
        }
    }

    /// <summary>No frame of a virtual cluster passes as bytes, so those that are mapped here keep their order.</summary>
    private bool TryShortcut(in RequestFrame request, Step[] steps)
    {
        var tenant = _session.Identity?.Tenant;
        if (!Shortcut.Serves(request.Api, steps, tenant) || !(_shortcut ??= new(connection.Cluster.Topics, _mapped)).TryMapRequest(request, tenant!, out bool expectsAnswer))
        {
            return false;
        }

        _sender.Expect(request, expectsAnswer, call: null, tenant);
        _input.Skip(request.Bytes.Length);
        return true;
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
            await (_sasl.ExpectsToken ? LogInAsync(() => _sasl.TakeTokenAsync(frame)) : HandleAsync(RequestFrame.Read(frame)));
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
        else if (SaslGate.Takes(request.Api))
        {
            await LogInAsync(() => _sasl.TakeAsync(request));
        }
        else if (_sasl.IsUnderWay || (_session.Identity is null && request.Api.Key != ApiKeys.ApiVersions))
        {
            throw new ConnectionFault(FaultKind.Login, $"it sent {request.Api.Name} before it had logged in. The protocol here is {Choices.Name(_services.Settings.Login.Protocol)}");
        }
        else if (!connection.Route.Serves(request.Api))
        {
            throw new ConnectionFault(FaultKind.Broker, $"it sent {request.Api.Name} for broker {connection.Route.BrokerId}, which this connection does not reach");
        }
        else
        {
            await (connection.Broker.NeedsRenewal ? LogInAsync(RenewAsync) : default);
            _session.Refresh();
            var steps = StepsFor(request);
            _hasCalled = _session.Identity is not null;
            await (steps.Length > 0 ? InterceptAsync(request, new KafkaCall(connection, request, steps)) : _sender.ForwardAsync(request));
        }
    }

    /// <summary>Takes a step that the connection waits for, even if the broker closes meanwhile.</summary>
    private async ValueTask LogInAsync(Func<Task> step)
    {
        var started = new TaskCompletionSource<Task>();
        connection.LoginStep = started.Task.Unwrap();
        started.SetResult(step());
        await connection.LoginStep;
    }

    private async Task RenewAsync()
    {
        try
        {
            await connection.Broker.RenewAsync(connection.Aborted);
        }
        catch (IOException error)
        {
            throw new ConnectionFault(FaultKind.Broker, $"the proxy cannot log in again at the broker. {error.Message.TrimEnd('.')}");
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

    private Step[] StepsFor(in RequestFrame request)
    {
        var steps = _session.Chain.For(request.Api, isFirstCall: !_hasCalled);
        bool isGuarded = _services.Settings.Nodes is not null && _session.Identity?.Tenant?.IsIsolated != true && OwnTopics.MayConcern(request, connection.Cluster.Topics);
        return isGuarded ? [OwnTopics.Guard, .. steps] : steps;
    }

    private ConnectionFault? CheckLength(int length) => _session.Identity is null
        ? RequestFrame.CheckLength(_input.Unread, length, LongestLoginFrame, "the limit before a login")
        : RequestFrame.CheckLength(_input.Unread, length, _services.Settings.MaxFrameBytes, ProxySettings.MaxFrameBytesName);
}
