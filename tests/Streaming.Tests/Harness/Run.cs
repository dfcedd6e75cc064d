namespace Tickwire.Tests;

/// <summary>A live run, which stops when it is disposed.</summary>
internal sealed class Run : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();

    public Run(Cluster cluster, TopicOptions options, Action<KafkaTopics, TickGraph> build, NanoTime? start = null)
    {
        var graph = new TickGraph();
        build(graph.Topics(options, cluster), graph);
        Task = graph.RunAsync(start, cancellationToken: _stop.Token);
    }

    public Task Task { get; }

    public async Task<TopicException> FailureAsync() => Assert.IsType<TopicException>((await Assert.ThrowsAsync<GraphException>(() => Task.WaitAsync(Cluster.Patience))).InnerException);

    public async ValueTask DisposeAsync()
    {
        bool hasEnded = Task.IsCompleted;
        await _stop.CancelAsync();
        await (hasEnded ? Task.CompletedTask : Task.WaitAsync(Cluster.Patience));
        _stop.Dispose();
    }
}
