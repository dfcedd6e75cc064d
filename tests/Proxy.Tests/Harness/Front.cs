using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests;

/// <summary>A proxy in this process, on ports that the system picks, with its log and a client of its admin API.</summary>
internal sealed class Front : IAsyncDisposable, ILoggerProvider
{
    public const string Plugins = "io.conduktor.gateway.interceptor.";

    private static readonly string[] Defaults =
        ["GATEWAY_PORT_START=0", "GATEWAY_HTTP_PORT=0", "GATEWAY_STORAGE_TYPE=IN_MEMORY", "GATEWAY_ADMIN_API_USERS=[{username: ann, password: 'a:1', admin: true}, {username: bo, password: b2}]"];

    private readonly ConcurrentQueue<string> _log = new();
    private IHost _host;

    public KafkaProxy Proxy => _host.Services.GetRequiredService<KafkaProxy>();

    public ProxyServer Server => _host.Services.GetRequiredService<ProxyServer>();

    public string BootstrapServers => Proxy.BootstrapServers;

    public HttpClient Admin { get; } = new();

    public IReadOnlyCollection<string> Log => _log;

    public static Task<Front> StartAsync(string upstream, params string[] variables) => StartAsync(upstream, (_, _) => { }, variables);

    public static async Task<Front> StartAsync(string upstream, Action<ProxyBuilder, IServiceCollection> configure, params string[] variables)
    {
        var front = new Front();
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddInMemoryCollection();
        foreach (string[] pair in Defaults.Append($"KAFKA_BOOTSTRAP_SERVERS={upstream}").Concat(variables).Select(variable => variable.Split('=', 2)))
        {
            builder.Configuration[pair[0]] = pair[1];
        }

        builder.Logging.AddProvider(front);
        configure(builder.AddKafkaProxy(), builder.Services);
        front._host = builder.Build();
        try
        {
            await front._host.StartAsync();
        }
        catch
        {
            front._host.Dispose();
            throw;
        }

        (front.Admin.BaseAddress, front.Admin.DefaultRequestHeaders.Authorization) = (front.Proxy.AdminAddress, Login("ann:a:1"));
        return front;
    }

    /// <summary>Gives the message with which a proxy refuses to start.</summary>
    public static async Task<string> RefusalAsync(string upstream, params string[] variables) =>
        (await Assert.ThrowsAsync<ProxyConfigurationException>(() => StartAsync(upstream, variables))).Message;

    public static AuthenticationHeaderValue Login(string credential) => new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credential)));

    /// <summary>Writes a resource. Here and in <see cref="CallAsync"/>, single quotes stand for double ones.</summary>
    public static string Resource(string kind, string metadata, string spec) => $"{{'kind':'{kind}','apiVersion':'gateway/v2','metadata':{metadata},'spec':{spec}}}";

    public static string Interceptor(string plugin, string config, string name = "test", int priority = 100, string scope = null) => Resource(
        "Interceptor", $"{{'name':'{name}'{(scope is null ? "" : $",'scope':{scope}")}}}", $"{{'pluginClass':'{(plugin.StartsWith("acme", StringComparison.Ordinal) ? "" : Plugins)}{plugin}','priority':{priority},'config':{config}}}");

    public Task<JsonNode> InterceptAsync(string plugin, string config, string name = "test", int priority = 100, string scope = null) =>
        CallAsync("PUT", "gateway/v2/interceptor", Interceptor(plugin, config, name, priority, scope));

    public async Task<JsonNode> CallAsync(string method, string route, string body = null, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await Admin.SendAsync(new HttpRequestMessage(new HttpMethod(method), route) { Content = body is null ? null : new StringContent(body.Replace('\'', '"')) });
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{method} {route} gave {response.StatusCode}: {text}");
        return text == "" ? null : JsonNode.Parse(text);
    }

    public static async Task<double> MetricAsync(HttpClient admin, string name) =>
        double.Parse(Regex.Match(await admin.GetStringAsync("metrics"), $@"^{name}\S* (\S+)", RegexOptions.Multiline).Groups[1].Value, CultureInfo.InvariantCulture);

    public Task<double> MetricAsync(string name) => MetricAsync(Admin, name);

    public Task<RawClient> ConnectAsync() => RawClient.ConnectAsync(BootstrapServers);

    public Task LogsAsync(string text) => Stage.UntilAsync(() => Task.FromResult(_log.Any(line => line.Contains(text, StringComparison.Ordinal))), () => $"the log has '{text}':\n{string.Join('\n', _log)}");

    public Task StopAsync() => _host.StopAsync();

    public async ValueTask DisposeAsync()
    {
        await _host.StopAsync(new CancellationToken(canceled: true)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((IAsyncDisposable)_host).DisposeAsync();
        Admin.Dispose();
        Assert.DoesNotContain(_log, line => line.Contains("The connection from", StringComparison.Ordinal) || line.Contains("regular task", StringComparison.Ordinal));
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => new Recorder(_log);

    void IDisposable.Dispose()
    {
    }

    private sealed class Recorder(ConcurrentQueue<string> lines) : ILogger
    {
        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
            lines.Enqueue($"{formatter(state, exception)} {exception}");
    }
}
