using System.Collections.Concurrent;
using System.Net;
using System.Net.WebSockets;
using System.Text;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

/// <summary>A gateway on a real Kestrel, on loopback.</summary>
internal sealed class Server : IAsyncDisposable, ILoggerProvider, ILogger
{
    /// <summary>How long a test waits for another thread before it gives up.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public WebApplication App { get; private set; }

    public Uri Address { get; private set; }

    public HttpClient Http { get; private set; }

    public ConcurrentQueue<string> Logs { get; } = [];

    public static Task<Server> StartAsync(params GatewayModule[] modules) => StartAsync(_ => { }, modules);

    public static Task<Server> StartAsync(Action<GatewayOptions> configure, params GatewayModule[] modules) => StartAppAsync(builder =>
    {
        var gateway = builder.AddGateway<Desk>(configure);
        Array.ForEach(modules, module => gateway.AddModule(module));
    });

    public static async Task<Server> StartAppAsync(Action<WebApplicationBuilder> build, params string[] args)
    {
        var server = new Server();
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false", .. args]);
        builder.Logging.ClearProviders().AddProvider(server);
        build(builder);
        server.App = builder.Build();
        try
        {
            server.App.MapGateway();
            await server.App.StartAsync();
        }
        catch
        {
            await server.App.DisposeAsync();
            throw;
        }

        server.Address = new Uri($"http://127.0.0.1:{new Uri(server.App.Urls.Single()).Port}");
        server.Http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false }) { BaseAddress = new Uri(server.Address, "api/v1/"), Timeout = Patience };
        return server;
    }

    public static async Task<IReadOnlyList<string>> ProblemsOf(Task<Server> start) => (await Assert.ThrowsAsync<GatewayException>(() => start)).Problems;

    /// <summary>Gives JSON with single quotes, and without the members that differ from run to run.</summary>
    public static string Bare(JsonNode json)
    {
        foreach (var record in (json as JsonArray ?? json["data"] as JsonArray ?? []).OfType<JsonObject>())
        {
            record.Remove("id");
            record.Remove("timestamp");
        }

        return json.ToJsonString(new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }).Replace('"', '\'');
    }

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!await holds())
        {
            await Task.Delay(10, patience.Token);
        }
    }

    /// <summary>Makes a request, which is a POST if it has a body. In that, single quotes stand for double ones.</summary>
    public async Task<HttpResponseMessage> RequestAsync(string path, string body = null, params (string Name, string Value)[] headers)
    {
        var uri = new Uri(path.StartsWith('/') ? Address.OriginalString + path : Http.BaseAddress + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, uri) { Content = body is null ? null : new StringContent(body.Replace('\'', '"'), Encoding.UTF8, "application/json") };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return await Http.SendAsync(request);
    }

    public async Task<int> StatusAsync(string path, string body = null, params (string, string)[] headers) => (int)(await RequestAsync(path, body, headers)).StatusCode;

    public async Task<JsonNode> JsonAsync(string path, string body = null, int status = 200)
    {
        using var response = await RequestAsync(path, body);
        string text = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{path} gave {(int)response.StatusCode}: {text}");
        return JsonNode.Parse(text);
    }

    public async Task<string> BareAsync(string path, string body = null, int status = 200) => Bare(await JsonAsync(path, body, status));

    public async Task<JsonNode> QueryAsync(string state, string query, int status = 200) => await JsonAsync($"state/{state}?query={Uri.EscapeDataString(query.Replace('\'', '"'))}", status: status);

    public async Task<Socket> ConnectAsync(params (string Name, string Value)[] headers)
    {
        var socket = new ClientWebSocket { Options = { Proxy = new WebProxy() } };
        Array.ForEach(headers, header => socket.Options.SetRequestHeader(header.Name, header.Value));
        await socket.ConnectAsync(new Uri($"ws://{Address.Authority}/api/v1/stream"), CancellationToken.None);
        return new Socket(socket);
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) => Logs.Enqueue($"{logLevel} {formatter(state, exception)}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose()
    {
    }
}
