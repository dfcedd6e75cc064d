using System.Buffers.Text;
using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

/// <summary>A client of the JSON API, whose JSON has single quotes for double ones.</summary>
internal class Api(Uri address) : IAsyncDisposable
{
    public const string Secret = "a secret for tests, of 32 bytes or more";

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address, Timeout = Patience };

    public Uri Address => address;

    public string LedgerId { get; init; } = "ledger";

    /// <summary>Signs by hand, so that the library which verifies is not tested against itself.</summary>
    public static string Sign(string claims, string header = "{'alg':'HS256'}", Func<byte[], byte[]> sign = null)
    {
        string signed = $"{Base64Url.EncodeToString(Bytes(header))}.{Base64Url.EncodeToString(Bytes(claims))}";
        return $"{signed}.{Base64Url.EncodeToString(sign?.Invoke(Encoding.ASCII.GetBytes(signed)) ?? HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.ASCII.GetBytes(signed)))}";
    }

    public static byte[] Bytes(string json) => Encoding.UTF8.GetBytes(json.Replace('\'', '"'));

    public static string Text(JsonNode json) => json?.ToJsonString(new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }).Replace('"', '\'') ?? "null";

    public string TokenOf(string party) => party.Contains('.') ? party : Sign($"{{'ledgerId':'{LedgerId}','party':'{party}'}}");

    /// <param name="party">A party, a whole token, or null for none.</param>
    /// <param name="path">The route.</param>
    /// <param name="body">The body, or null for a GET.</param>
    public async Task<JsonNode> SendAsync(string party, string path, byte[] body)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = body is null ? null : new ByteArrayContent(body) };
        request.Headers.Authorization = party is null ? null : new("Bearer", TokenOf(party));
        using var response = await _http.SendAsync(request);
        string text = await response.Content.ReadAsStringAsync();
        var reply = text.Length == 0 ? new JsonObject { ["status"] = (int)response.StatusCode } : JsonNode.Parse(text);
        Assert.Equal((int)response.StatusCode, (int)reply["status"]);
        return reply;
    }

    public async Task<int> StatusAsync(string party, string path, string body = null) => (int)(await SendAsync(party, path, body is null ? null : Bytes(body)))["status"];

    public async Task<JsonNode> ResultAsync(string party, string path, string body = null)
    {
        var reply = await SendAsync(party, path, body is null ? null : Bytes(body));
        Assert.True((int)reply["status"] == 200, reply.ToJsonString());
        return reply["result"];
    }

    public async Task<string> ErrorAsync(string party, string path, string body = null) =>
        await SendAsync(party, path, body is null ? null : Bytes(body)) is var reply ? $"{reply["status"]} {reply["errors"]?[0]}" : "";

    public async Task<Stream> OpenAsync(string party, string route, params string[] frames)
    {
        var socket = new ClientWebSocket { Options = { Proxy = new System.Net.WebProxy() } };
        Array.ForEach([$"jwt.token.{TokenOf(party)}", "daml.ws.auth"], socket.Options.AddSubProtocol);
        await socket.ConnectAsync(new Uri($"ws://{address.Authority}/v1/stream/{route}"), CancellationToken.None);
        foreach (string frame in frames)
        {
            await socket.SendAsync(Bytes(frame), WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
        }

        return new Stream(socket);
    }

    public virtual ValueTask DisposeAsync()
    {
        _http.Dispose();
        return default;
    }

    internal sealed class Stream(ClientWebSocket socket) : IDisposable
    {
        /// <summary>Gives the next frame in short: each event's sign, id and queries, and then its offset.</summary>
        public async Task<string> HearAsync()
        {
            using var patience = new CancellationTokenSource(Patience);
            var (buffer, length) = (new byte[1 << 20], 0);
            for (ValueWebSocketReceiveResult part = default; !part.EndOfMessage; length += part.Count)
            {
                part = await socket.ReceiveAsync(buffer.AsMemory(length), patience.Token);
            }

            var frame = length == 0 ? null : JsonNode.Parse(buffer.AsSpan(0, length)).AsObject();
            return frame is null ? $"closed {(int)socket.CloseStatus}"
                : frame["events"] is not JsonArray events ? Text(frame)
                : string.Join(' ', events.Select(change => change["created"] is { } created ? $"+{created["contractId"]}{change["matchedQueries"]?.ToJsonString()}" : $"-{change["archived"]["contractId"]}")
                    .Concat(frame.ContainsKey("offset") ? [$"@{(long?)(frame["offset"] is { } offset ? long.Parse((string)offset, null) : null)}"] : []));
        }

        public void Dispose() => socket.Dispose();
    }
}

/// <summary>The tests' templates on a real Kestrel, on loopback.</summary>
internal sealed class Server(WebApplication app) : Api(new Uri(app.Urls.Single()))
{
    public WebApplication App => app;

    public ContractLedger Ledger => app.Services.GetRequiredService<ContractLedger>();

    public static async Task<Server> StartAsync(params string[] settings)
    {
        string[] usual = [$"Database={LedgerOptions.InMemory}", $"JwtSecret={Secret}", "PackageId=p", "HeartbeatInterval=00:10:00"];
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false", .. usual.Concat(settings).Select(setting => "--Ledger:" + setting)]);
        builder.Logging.ClearProviders();
        builder.AddLedger().AddTemplate<Account>().AddTemplate<Offer>().AddTemplate<Deal>().AddTemplate<Note>().AddTemplate<Everything>().AddTemplate<Club>();
        var app = builder.Build();
        app.MapLedger();
        await app.StartAsync();
        return new Server(app);
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
