using Microsoft.Extensions.Hosting;
using Tickwire.Graph;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Runs graphs in the generic host.</summary>
public static class GraphServices
{
    /// <summary>Adds a graph that runs live for as long as the host does. Its failure stops the host, as any background service's does.</summary>
    /// <param name="services">The host's services.</param>
    /// <param name="build">Builds the graph, when the host starts.</param>
    /// <param name="options">Its settings. Unless they have a clock of their own, the host's <see cref="TimeProvider"/> is used, if it has one.</param>
    /// <param name="replay">How far in the past the run starts.</param>
    /// <returns>The services.</returns>
    public static IServiceCollection AddTickGraph(this IServiceCollection services, Action<TickGraph, IServiceProvider> build, GraphOptions? options = null, TimeSpan replay = default)
    {
        ArgumentNullException.ThrowIfNull(build);
        ArgumentOutOfRangeException.ThrowIfLessThan(replay, TimeSpan.Zero);

        // AddHostedService keeps one service of a type, and a host may have several graphs.
        return services.AddSingleton<IHostedService>(provider => new GraphService(provider, build, options ?? new GraphOptions(), replay));
    }

    private sealed class GraphService(IServiceProvider services, Action<TickGraph, IServiceProvider> build, GraphOptions options, TimeSpan replay) : BackgroundService
    {
        private readonly CancellationTokenSource _stop = new();
        private Task _run = Task.CompletedTask;

        public override Task StartAsync(CancellationToken cancellationToken)
        {
            // Built and started here, so that a mistake fails the host's start, and later services find it taking values.
            var time = options.TimeProvider == TimeProvider.System ? services.GetService<TimeProvider>() ?? TimeProvider.System : options.TimeProvider;
            var graph = new TickGraph(options with { TimeProvider = time });
            build(graph, services);
            Ranking.Sort(graph.Engine.Root.Nodes);
            _run = graph.RunAsync(replay == TimeSpan.Zero ? null : (NanoTime)time.GetUtcNow() - replay, end: null, _stop.Token);
            return base.StartAsync(cancellationToken);
        }

        public override async Task StopAsync(CancellationToken cancellationToken)
        {
            // The base class would not wait for a run that it has not been shown yet.
            await _stop.CancelAsync().ConfigureAwait(false);
            await _run.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await base.StopAsync(cancellationToken).ConfigureAwait(false);
        }

        public override void Dispose()
        {
            // The source holds no timer, and a host may be disposed twice.
            _stop.Cancel();
            base.Dispose();
        }

        protected override Task ExecuteAsync(CancellationToken stoppingToken) => _run;
    }
}
