using System.Net;
using System.Net.Sockets;

namespace Tickwire.Proxy;

/// <summary>One client's connection, and the connection to a broker that serves it alone.</summary>
/// <remarks>
/// Each direction has a pump, which reads only once it has written what it read before: that is the back-pressure. When the client
/// stops sending, what it sent is still answered, and the broker is given time to read it all. When the broker goes, so does the client.
/// </remarks>
internal sealed class ClientConnection(ProxyServices services, Socket socket, int port) : IDisposable
{
    /// <summary>How long a connection may last once its client has stopped sending.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _aborted = new();
    private BrokerClient? _broker;
    private int _isEnded;

    public ProxyServices Services => services;

    public Link Client { get; } = new(socket);

    public Cluster Cluster { get; } = services.Cluster;

    public BrokerClient Broker => _broker!;

    public Route Route { get; private set; }

    public IPEndPoint LocalAddress { get; } = (IPEndPoint)socket.LocalEndPoint!;

    public IPEndPoint RemoteAddress { get; } = (IPEndPoint)socket.RemoteEndPoint!;

    public Session Session => field ?? Interlocked.CompareExchange(ref field, new Session(services, Cluster, RemoteAddress), null) ?? field;

    /// <summary>The step of a login that is being taken.</summary>
    public Task LoginStep { get; set; } = Task.CompletedTask;

    public InFlight InFlight { get; } = new();

    /// <summary>Whether a Produce with acks=0 was sent on.</summary>
    public bool HasSentUnanswered { get; set; }

    public CancellationToken Aborted => _aborted.Token;

    /// <summary>For the rest of a handshake or of a request.</summary>
    public Deadline Receiving { get; } = new();

    /// <summary>For a client to take a response.</summary>
    public Deadline Sending { get; } = new();

    /// <summary>For the rest of a login.</summary>
    public Deadline LoggingIn { get; } = new();

    public async Task RunAsync()
    {
        try
        {
            Receiving.Set(services.Settings.FrameTimeout);
            var (serverName, subject) = services.Tls is null ? default : await services.Tls.AcceptAsync(Client, Aborted);
            Receiving.Clear();
            await (services.Settings.Login.Protocol.HasSasl ? Task.CompletedTask : Session.BeginWithAsync(subject, Aborted));
            (_broker, Route) = await services.Router.ConnectAsync(Cluster, port, serverName, Aborted);
            if (Session.Identity is null)
            {
                LoggingIn.Set(services.Settings.FrameTimeout);
            }

            await PumpAsync();
        }
        catch (Exception error)
        {
            End(error);
        }
        finally
        {
            End(null);
            _broker?.Dispose();
        }
    }

    /// <summary>Takes no more requests than those that have come.</summary>
    public void Drain() => Client.Shutdown(SocketShutdown.Receive);

    /// <summary>Closes it if it is past a deadline, or has lost its access or its cluster.</summary>
    public void Review()
    {
        double patience = services.Settings.FrameTimeout.TotalMilliseconds;
        string? lateness = Receiving.HasPassed ? $"it sent part of a frame or handshake, and then nothing for the {patience} ms of {ProxySettings.FrameTimeoutName}"
            : LoggingIn.HasPassed ? $"it did not log in within the {patience} ms of {ProxySettings.FrameTimeoutName}"
            : Sending.HasPassed ? $"it did not take a response within the {services.Settings.StallTimeout.TotalMilliseconds} ms of {ProxySettings.StallTimeoutName}"
            : null;
        if ((lateness is null ? Session.Review() : new ConnectionFault(FaultKind.Timeout, lateness)) is { } fault)
        {
            End(fault);
        }
    }

    /// <summary>Closes both sides. Only the first cause is logged, since the rest follow from it.</summary>
    public void End(Exception? cause)
    {
        if (Interlocked.Exchange(ref _isEnded, 1) != 0)
        {
            return;
        }

        if (cause is ConnectionFault fault)
        {
            services.Metrics.CountClosed(fault.Kind);
            Log.ConnectionClosed(services.Logger, RemoteAddress, Log.Printable(fault.Message), fault.Kind == FaultKind.Interceptor ? fault.InnerException : null);
        }
        else if (cause is not null && !Link.IsLoss(cause))
        {
            Log.ConnectionFailed(services.Logger, RemoteAddress, cause);
        }

        _aborted.Cancel();
        Client.Dispose();
        _broker?.Dispose();
    }

    public void Dispose() => End(null);

    private async Task PumpAsync()
    {
        using var responses = new ResponsePump(this);
        using var requests = new RequestPump(this);
        var responding = RespondAsync(responses);
        try
        {
            await requests.RunAsync();
            await FinishAsync(responding).WaitAsync(Grace);
        }
        catch (Exception error)
        {
            End(error is TimeoutException ? null : error);
        }

        End(null);
        await responding;
    }

    private async Task RespondAsync(ResponsePump responses)
    {
        try
        {
            await responses.RunAsync();

            // A broker closes as it refuses a login, and the client is still to be told why. A step that asks the broker again would wait for ever.
            await (InFlight.TryPeek(out _) || LoginStep.IsCompletedSuccessfully ? Task.CompletedTask : Task.WhenAny(LoginStep, Task.Delay(Grace, Aborted)).Unwrap());
            End(null);
        }
        catch (Exception error)
        {
            End(error);
        }
    }

    private async Task FinishAsync(Task responding)
    {
        await InFlight.FallsToAsync(0, Aborted);
        if (HasSentUnanswered)
        {
            // Only the broker's own close shows that it has read everything.
            Broker.Link.Shutdown(SocketShutdown.Send);
            await responding;
        }
    }
}
