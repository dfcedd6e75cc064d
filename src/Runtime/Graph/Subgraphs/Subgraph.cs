namespace Tickwire.Graph;

/// <summary>The node that a sub-graph runs in.</summary>
internal interface ISubgraphHost
{
    GraphNode Node { get; }

    bool Uses(Edge edge);

    /// <summary>Has a sub-graph run in this cycle.</summary>
    void Enqueue(Subgraph subgraph);
}

/// <summary>The nodes that are built for one key, from its first tick to its removal.</summary>
internal sealed class Subgraph
{
    private readonly ISubgraphHost _host;
    private readonly Engine _engine;
    private readonly Edge _series;
    private CancellationTokenSource? _stopping;
    private CancellationToken _token;
    private bool _isQueued;

    public Subgraph(ISubgraphHost host, object key, Edge series)
    {
        (_host, _engine, _series, Key) = (host, host.Node.Engine, series, key);
        Scope = new Scope(_engine, this);
    }

    public object Key { get; }

    public Scope Scope { get; }

    public GraphNode Host => _host.Node;

    public string Path => $"{Host.Path}[{ValueText.Of(Key)}]";

    /// <summary>Whether it stops once it has run in this cycle.</summary>
    public bool IsStopping { get; set; }

    /// <summary>Is cancelled when it stops, or when what it is in begins to.</summary>
    public CancellationToken Stopping
    {
        get
        {
            if (_stopping is null)
            {
                _stopping = CancellationTokenSource.CreateLinkedTokenSource(Host.Scope.Stopping);
                _token = _stopping.Token;
            }

            return _token;
        }
    }

    public bool Uses(Edge edge) => edge == _series || _host.Uses(edge);

    public bool IsInside(Scope scope) => Host.Scope == scope || Host.Scope.Subgraph?.IsInside(scope) == true;

    public void Wake()
    {
        if (!_isQueued)
        {
            _isQueued = true;
            _host.Enqueue(this);
        }
    }

    public void Start(Action build)
    {
        try
        {
            _engine.Building = Scope;
            build();
            _engine.Building = null;
            Scope.Prepare();
            Scope.Start();
            Scope.JoinCycle();
            Wake();
        }
        catch (Exception error)
        {
            _engine.Building = null;
            throw Blame(error);
        }
    }

    public void Run()
    {
        try
        {
            Scope.Queue.Run();
            _isQueued = false;
        }
        catch (Exception error)
        {
            throw Blame(error);
        }
    }

    public void Stop()
    {
        _ = Stopping;
        _ = CancelAsync(_stopping!);
        Scope.Stop();

        static async Task CancelAsync(CancellationTokenSource source)
        {
            using (source)
            {
                await source.CancelAsync().ConfigureAwait(false);
            }
        }
    }

    private Exception Blame(Exception error) => _engine.Fail(Scope.FindRunning()?.Path ?? Path, error);
}
