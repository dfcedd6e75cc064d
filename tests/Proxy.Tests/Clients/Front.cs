namespace Tickwire.Tests.Clients;

/// <summary>What the clients connect to, in front of a cluster.</summary>
internal sealed class Front : IAsyncDisposable
{
    private Front(string bootstrapServers) => BootstrapServers = bootstrapServers;

    public string BootstrapServers { get; }

    public static Task<Front> StartAsync(string upstreamBootstrapServers) => Task.FromResult(new Front(upstreamBootstrapServers));

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
