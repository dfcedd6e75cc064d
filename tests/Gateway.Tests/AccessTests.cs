using System.Net.WebSockets;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Tickwire.Tests;

public class AccessTests
{
    private const string Key = "first-key";

    private static readonly (string Path, string Body)[] Reads = [("last/example", null), ("lookup/example/1", ""), ("state", null), ("mine", null), ("/openapi.json", null), ("/metrics", null), ("/docs", null)];
    private static readonly (string Path, string Body)[] Sends = [("send/example", "{}"), ("mine", "")];
    private static readonly (string Path, string Body)[] Controls = [("controls/stats", null), ("controls/heartbeat", null)];

    [Fact]
    public async Task AKeyIsTakenFromTheQueryAHeaderOrACookieAndIsNeverLogged()
    {
        await using var server = await StartAsync(options => options.Access.ApiKeys = [Key, "second-key"], new WithRoutes());
        foreach (var (path, body) in Reads.Concat(Sends).Concat(Controls))
        {
            int[] statuses =
            [
                await server.StatusAsync(path, body),
                await server.StatusAsync(path + "?token=", body, ("token", "first-ke"), ("Cookie", "token=FIRST-KEY")),
                await server.StatusAsync($"{path}?token={Key}", body, ("token", "wrong")),
                await server.StatusAsync(path, body, ("token", "second-key")),
                await server.StatusAsync(path, body, ("Cookie", $"token={Key}")),
            ];
            Assert.Equal($"{path}: 403 403 200 200 200", $"{path}: {string.Join(' ', statuses)}");
        }

        Assert.Equal("{'detail':'unauthorized','status_code':403}", await server.BareAsync("nothing", status: 403));
        Assert.Equal((403, 200, 200), (await server.StatusAsync("controls/shutdown", ""), await server.StatusAsync("/health"), await server.StatusAsync("open")));
        await Assert.ThrowsAsync<WebSocketException>(() => server.ConnectAsync());
        (await server.ConnectAsync(("token", Key))).Dispose();
        Assert.DoesNotContain(server.Logs, line => line.Contains(Key));
    }

    [Fact]
    public async Task ABrowserLogsInAndOut()
    {
        await using var server = await StartAsync(options => options.Access.ApiKeys = [Key]);
        Assert.Contains("action=\"/login\"", await (await server.RequestAsync("/redoc")).Content.ReadAsStringAsync());
        Assert.Equal((200, 403), (await server.StatusAsync("/login"), await server.StatusAsync("auth/login?token=wrong")));
        using var login = await server.RequestAsync($"auth/login?token={Key}");
        Assert.Equal(("/", $"token={Key}; max-age=43200; path=/; samesite=lax; httponly"), (login.Headers.Location.OriginalString, login.Headers.GetValues("Set-Cookie").Single()));
        Assert.StartsWith("token=; expires=", (await server.RequestAsync("auth/logout")).Headers.GetValues("Set-Cookie").Single());
    }

    [Fact]
    public async Task ReadingSendingAndControlsHaveTheirOwnPolicies()
    {
        await using var server = await StartWithRolesAsync(access => (access.ReadPolicy, access.SendPolicy, access.ControlPolicy, access.ApiKeys) = ("reader", "sender", "operator", [Key]));
        foreach (var (calls, role) in new[] { (Reads, "reader"), (Sends, "sender"), (Controls, "operator") })
        {
            foreach (var (path, body) in calls)
            {
                string others = "reader,sender,operator".Replace(role, "guest");
                int[] statuses = [await server.StatusAsync(path, body), await server.StatusAsync(path, body, ("Roles", others)), await server.StatusAsync(path, body, ("Roles", role)), await server.StatusAsync(path, body, ("token", Key))];
                Assert.Equal($"{path}: 401 403 200 200", $"{path}: {string.Join(' ', statuses)}");
            }
        }

        foreach (var (roles, answer) in new[] { ("reader", "'status_code':403"), ("reader,sender", "'ok':true") })
        {
            using var socket = await server.ConnectAsync(("Roles", roles));
            await socket.SayAsync("{'action':'send','channel':'example','data':{},'id':1}");
            Assert.Contains(answer, await socket.HearAsync());
        }
    }

    [Fact]
    public async Task APolicyCoversWhatIsAboveItAndMustExist()
    {
        await using var server = await StartWithRolesAsync(access => access.SendPolicy = "sender");
        Assert.Equal((200, 401, 401), (await server.StatusAsync("last/example"), await server.StatusAsync("send/example", "{}"), await server.StatusAsync("controls/shutdown", "")));
        Assert.Contains("no authorization policy 'nobody'", Assert.Single(await ProblemsOf(StartWithRolesAsync(access => access.ControlPolicy = "nobody"))));
    }

    [Theory]
    [InlineData("http://other.test")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public async Task AnotherOriginIsRefusedEvenWithTheCookie(string origin)
    {
        await using var server = await StartAsync(options => options.Access.ApiKeys = [Key], new WithRoutes());
        (string, string) cookie = ("Cookie", $"token={Key}"), own = ("Origin", server.Address.OriginalString);
        foreach (var (path, body) in Sends.Append(("controls/shutdown", "")).Append(("last/example", null)))
        {
            Assert.Equal(403, await server.StatusAsync(path, body, cookie, ("Origin", origin)));
        }

        await Assert.ThrowsAsync<WebSocketException>(() => server.ConnectAsync(cookie, ("Origin", origin)));
        (await server.ConnectAsync(cookie, own)).Dispose();
        Assert.Equal(200, await server.StatusAsync("send/example", "{}", cookie, own));
    }

    [Fact]
    public async Task AnAllowedOriginGetsItsPreflightAndItsHeaders()
    {
        const string Origin = "https://desk.test";
        await using var server = await StartAsync(options => (options.Access.ApiKeys, options.Access.AllowedOrigins) = ([Key], [Origin]), new WithRoutes());
        foreach (var (path, _) in Sends)
        {
            using var preflight = new HttpRequestMessage(HttpMethod.Options, path) { Headers = { { "Origin", Origin }, { "Access-Control-Request-Method", "POST" }, { "Access-Control-Request-Headers", "token" } } };
            using var answer = await server.Http.SendAsync(preflight);
            Assert.Equal((204, "token"), ((int)answer.StatusCode, answer.Headers.GetValues("Access-Control-Allow-Headers").Single()));
        }

        using var sent = await server.RequestAsync("send/example", "{}", ("Origin", Origin), ("token", Key));
        Assert.Equal((200, Origin), ((int)sent.StatusCode, sent.Headers.GetValues("Access-Control-Allow-Origin").Single()));
        Assert.Equal(403, await server.StatusAsync("send/example", "{}", ("Origin", Origin)));
    }

    [Theory]
    [InlineData(false, 403)]
    [InlineData(true, 200)]
    public async Task WithoutAuthenticationOnlyLoopbackNamesAreServed(bool isAllowed, int status)
    {
        await using var server = await StartAsync(options => options.Access.AllowAnonymousRemote = isAllowed);
        Assert.Equal(status, await server.StatusAsync("send/example", "{}", ("Host", "rebound.test"), ("Origin", "http://rebound.test")));
        Assert.Equal((200, 200), (await server.StatusAsync("last", null, ("Host", "localhost:1")), await server.StatusAsync("last", null, ("Host", "[::1]:1"))));
    }

    [Fact]
    public async Task WithoutAuthenticationItWillNotListenToOtherMachines()
    {
        // A server that only claims the address, so that no test opens a port to the network.
        var problems = await ProblemsOf(StartAppAsync(
            builder =>
            {
                builder.Services.AddSingleton<IServer, IdleServer>();
                builder.AddGateway<Desk>();
            },
            "--urls=http://localhost:1;http://*:1;http://[::]:1;http://[::1]:1"));
        Assert.Equal(["http://*:1", "http://[::]:1"], problems.Select(problem => problem.Split(" at ")[1].Split(" without authentication")[0]));
    }

    private static Task<Server> StartWithRolesAsync(Action<GatewayAccess> configure) => StartAppAsync(builder =>
    {
        builder.Services.AddAuthentication().AddScheme<AuthenticationSchemeOptions, RolesInAHeader>("header", _ => { });
        builder.Services.AddAuthorization(policies => Array.ForEach(["reader", "sender", "operator"], role => policies.AddPolicy(role, policy => policy.RequireRole(role))));
        builder.AddGateway<Desk>(options => configure(options.Access)).AddModule<WithRoutes>();
    });

    private sealed class WithRoutes : GatewayModule<Desk>
    {
        public override void Connect(Desk channels, TickGraph graph)
        {
        }

        public override void MapRoutes(IEndpointRouteBuilder api)
        {
            api.MapMethods("mine", ["GET", "POST"], () => "mine");
            api.MapGet("open", () => "open").AllowAnonymous();
        }
    }

    private sealed class RolesInAHeader(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logger, UrlEncoder encoder) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult((string)Request.Headers["Roles"] is { } roles
            ? AuthenticateResult.Success(new(new ClaimsPrincipal(new ClaimsIdentity(roles.Split(',').Select(role => new Claim(ClaimTypes.Role, role)), "header")), "header"))
            : AuthenticateResult.NoResult());
    }

    private sealed class IdleServer : IServer
    {
        public IFeatureCollection Features { get; } = new FeatureCollection
        {
            [typeof(IServerAddressesFeature)] = new ServerAddressesFeature(),
        };

        public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose()
        {
        }
    }
}
