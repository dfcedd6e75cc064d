using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Tickwire.Tests.Identity;

/// <summary>An identity provider on a loopback port, with one signing key at a time.</summary>
internal sealed class Provider : IDisposable
{
    private readonly HttpListener _listener = new();
    private ECDsa _key;

    public Provider()
    {
        RollKey();
        Answer = () => Task.FromResult(Keys);
        _listener.Prefixes.Add(Address);
        _listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Address { get; } = $"http://127.0.0.1:{Ports.FreeRun()}/";

    public string KeyId { get; private set; }

    public string Keys => $"{{'keys':[{{'kty':'EC','use':'sig','crv':'P-256','kid':'{KeyId}','x':'{Base64Url.EncodeToString(Point.X)}','y':'{Base64Url.EncodeToString(Point.Y)}'}}]}}";

    /// <summary>Gives the body of any request's response, or null for an error. Single quotes stand for double ones.</summary>
    public Func<Task<string>> Answer { get; set; }

    /// <summary>The Authorization header and the body of each request.</summary>
    public ConcurrentQueue<(string Authorization, string Body)> Asked { get; } = new();

    public string[] Variables => [$"GATEWAY_OAUTH_JWKS_URL={Address}keys", "GATEWAY_OAUTH_EXPECTED_ISSUER=us", "GATEWAY_OAUTH_EXPECTED_AUDIENCES=\"[other, kafka]\""];

    private ECPoint Point => _key.ExportParameters(includePrivateParameters: false).Q;

    public void RollKey() => (_key, KeyId) = (ECDsa.Create(ECCurve.NamedCurves.nistP256), $"{Guid.NewGuid()}");

    public Credential Sign(string claims) => Credential.Bearer(Jwt.Signed($"{{'alg':'ES256','kid':'{KeyId}'}}", $"{{{claims}}}", bytes => _key.SignData(bytes, HashAlgorithmName.SHA256)));

    /// <summary>Gives a token that satisfies <see cref="Variables"/>.</summary>
    public Credential Issue(TimeProvider time, string claims = "'sub':'alice'", int seconds = 3600) => Sign($"'iss':'us','aud':'kafka',{Jwt.Expiry(time, seconds)},{claims}");

    public void Dispose() => _listener.Close();

    private async Task ServeAsync()
    {
        while (true)
        {
            var context = await _listener.GetContextAsync();
            Asked.Enqueue((context.Request.Headers["Authorization"], await new StreamReader(context.Request.InputStream).ReadToEndAsync()));
            string body = await Answer();
            (context.Response.StatusCode, context.Response.KeepAlive) = (body is null ? 503 : 200, false);
            context.Response.Close(Encoding.UTF8.GetBytes(body?.Replace('\'', '"') ?? ""), willBlock: true);
        }
    }
}
