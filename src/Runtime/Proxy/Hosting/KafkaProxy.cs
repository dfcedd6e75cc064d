namespace Tickwire.Proxy;

/// <summary>The application's proxy. Its members work once the application has started.</summary>
public sealed class KafkaProxy
{
    private readonly ProxyServer _server;

    internal KafkaProxy(ProxyServer server) => _server = server;

    /// <summary>What clients take as <c>bootstrap.servers</c>.</summary>
    /// <exception cref="InvalidOperationException">The proxy has not started.</exception>
    public string BootstrapServers => _server.Started.Router.Bootstrap.ToString();

    /// <summary>Where the admin API is.</summary>
    /// <exception cref="InvalidOperationException">The proxy has not started.</exception>
    public Uri AdminAddress => _server.Admin.Address;

    internal static string Version { get; } = typeof(KafkaProxy).Assembly.GetName().Version!.ToString(3);

    /// <summary>Creates or replaces a resource, as a PUT to the admin API does.</summary>
    /// <param name="resourceJson">The resource, with its <c>kind</c>, <c>apiVersion</c>, <c>metadata</c> and <c>spec</c>.</param>
    /// <param name="cancellationToken">Gives up waiting for an earlier change.</param>
    /// <exception cref="ProxyConfigurationException">The resource is wrong.</exception>
    /// <exception cref="IOException">It cannot be stored.</exception>
    /// <exception cref="InvalidOperationException">The proxy has not started.</exception>
    public async Task ApplyAsync(string resourceJson, CancellationToken cancellationToken = default)
    {
        var resources = _server.Started.Resources;
        await resources.CatchUpAsync(cancellationToken);
        await resources.PutAsync(Resource.Parse(SavedJson.Parse(System.Text.Encoding.UTF8.GetBytes(resourceJson))), isDryRun: false, cancellationToken);
    }
}
