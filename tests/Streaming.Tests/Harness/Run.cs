namespace Tickwire.Tests;

/// <summary>A live run, which stops when it is disposed.</summary>
internal sealed class Run : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Cluster _cluster;

    public Run(Cluster cluster, TopicOptions options, Action<KafkaTopics, TickGraph> build, NanoTime? start = null)
    {
        _cluster = cluster;
        var graph = new TickGraph();
        build(graph.Topics(options, cluster), graph);
        Task = graph.RunAsync(start, cancellationToken: _stop.Token);
    }

    public Task Task { get; }

    public async Task StopAsync()
    {
        await _stop.CancelAsync();
        await Task.WaitAsync(Cluster.Patience);
    }

    public async Task<TopicException> FailureAsync()
    {
        await _cluster.UntilAsync(() => Task.IsCompleted, "the run fails");
        return Assert.IsType<TopicException>((await Assert.ThrowsAsync<GraphException>(() => Task)).InnerException);
    }

    public async ValueTask DisposeAsync()
    {
        if (!Task.IsCompleted)
        {
            await StopAsync();
        }

        _stop.Dispose();
    }
}
