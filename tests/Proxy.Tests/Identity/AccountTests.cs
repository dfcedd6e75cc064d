using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace Tickwire.Tests.Identity;

public class AccountTests
{
    private const string Managed = "SASL_PLAINTEXT";

    [Fact]
    public async Task AnAccountGetsATokenAndProducesUnderTheProxysOwnLogin()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var login = await rig.EnrolAsync("billing", seconds: 3_600_000);

        var claims = JsonNode.Parse(Base64Url.DecodeFromChars(login.Secret.Split('.')[1]));
        Assert.True(JsonNode.DeepEquals(new JsonObject { ["username"] = "billing", ["vcluster"] = "passthrough", ["exp"] = rig.Time.GetUtcNow().ToUnixTimeSeconds() + 3_600_000 }, claims), $"{claims}");

        var client = await rig.LogInAsync(login);
        Assert.Equal("orders[0]=NONE", Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 9)));
        Assert.Equal("billing@passthrough", await rig.WhoAsync(client));
        Assert.Equal(["\0proxy\0proxy-secret"], rig.Logins.Tokens.Distinct());
    }

    [Fact]
    public async Task OnlyAnAccountsOwnLiveTokenIsGoodAndNeitherClientNorLogLearnsMore()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var (billing, other) = (await rig.EnrolAsync("billing", seconds: 60), await rig.EnrolAsync("other"));
        string claims = $"{{'username':'billing','vcluster':'passthrough',{Jwt.Expiry(rig.Time)}}}";
        string[] parts = other.Secret.Split('.');
        byte[] key = Convert.FromBase64String(LoginRig.Secret.Split('=', 2)[1]);
        Assert.Equal("billing@passthrough", await rig.WhoAsync(billing with { Secret = SignedWith(key, claims) }));

        rig.Time.Advance(TimeSpan.FromSeconds(60));
        (string Token, string Cause)[] wrong =
        [
            (billing.Secret, "has expired"),
            (other.Secret, "the token of 'other' came with another username"),
            ($"{parts[0]}.{Jwt.Encoded(claims)}.{parts[2]}", "not signed with a known key"),
            (Jwt.Unsigned(claims), "not signed with a known key"),
            (SignedWith(new byte[32], claims), "not signed with a known key"),
            (SignedWith(key, "{'username':'billing','vcluster':'passthrough'}"), "has no expiry"),
            (SignedWith(key, $"{{'username':'billing',{Jwt.Expiry(rig.Time)}}}"), "lacks a username or a vcluster"),
            (SignedWith(key, claims.Replace("passthrough", "elsewhere")), "there is no account 'billing' in elsewhere"),
            ("a.b.c.d.e", "malformed"),
        ];
        foreach (var (token, cause) in wrong)
        {
            Assert.Equal("Authentication failed. The proxy's log has the cause.", await rig.RefusesAsync(billing with { Secret = token }, cause));
            Assert.DoesNotContain(rig.Front.Log, line => line.Contains(token));
        }

        static string SignedWith(byte[] key, string claims) => Jwt.Signed("{'alg':'HS256'}", claims, bytes => HMACSHA256.HashData(key, bytes));
    }

    [Fact]
    public async Task DeletingAnAccountEndsItsConnectionsAndItsTokensForGood()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var first = await rig.EnrolAsync("billing");
        var (silent, busy, bystander) = (await rig.LogInAsync(first), await rig.LogInAsync(first), await rig.LogInAsync(await rig.EnrolAsync("other")));

        await rig.DeleteAccountAsync("billing");
        await busy.SendAsync(Requests.Produce("orders"), 9);

        await rig.ClosesAsync(busy, "its access has ended");
        await rig.ClosesAsync(silent, "its access has ended");
        await rig.RefusesAsync(first, "there is no account 'billing'");
        Assert.Empty(rig.Logins.Producers);
        Assert.Equal("other@passthrough", await rig.WhoAsync(bystander));

        Assert.Equal("billing@passthrough", await rig.WhoAsync(await rig.EnrolAsync("billing")));
        await rig.RefusesAsync(first, "the token is for an earlier account");
    }

    [Fact]
    public async Task ALiveConnectionFollowsItsGroupsWhichStayWhileTheyAreUsed()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        var client = await rig.LogInAsync(await rig.EnrolAsync("billing"));
        await rig.PutAsync("group", "GatewayGroup", "{'name':'a/b'}", "{'members':[{'name':'billing'}]}");
        await rig.PutAsync("group", "GatewayGroup", "{'name':'readers'}", "{'members':[{'username':'billing','vCluster':'passthrough'}]}");
        await rig.PutAsync("group", "GatewayGroup", "{'name':'namesakes'}", "{'members':[{'name':'billing','vCluster':'elsewhere'}]}");
        await rig.Front.InterceptAsync("safeguard.ReadOnlyTopicPolicyPlugin", "{}", scope: "{'group':'readers'}");

        Assert.Equal("billing@passthrough a/b readers", await rig.WhoAsync(client));
        Assert.Equal("orders[0]=TOPIC_AUTHORIZATION_FAILED", Requests.Outcome(await client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 9)));
        Assert.Equal("a/b", (string)(await rig.Front.CallAsync("GET", "gateway/v2/group/a%2Fb"))["metadata"]["name"]);

        await rig.Front.CallAsync("DELETE", "gateway/v2/group/readers", expected: HttpStatusCode.Conflict);
        await rig.Front.CallAsync("DELETE", "gateway/v2/group/a%2Fb", expected: HttpStatusCode.NoContent);
        await rig.Front.CallAsync("GET", "gateway/v2/group/a%2Fb", expected: HttpStatusCode.NotFound);
        Assert.Equal("billing@passthrough readers", await rig.WhoAsync(client));
        Assert.Equal(2, (await rig.Front.CallAsync("GET", "gateway/v2/group")).AsArray().Count);
    }

    [Fact]
    public async Task TheRoutesListAndRefuse()
    {
        await using var rig = await LoginRig.WithAsync(Managed);
        await rig.PutAccountAsync("billing");
        await rig.PutAccountAsync("partner", "CN=partner");

        Assert.Equal(["billing partner", "partner", "billing", ""], [await ListAsync(""), await ListAsync("type=EXTERNAL"), await ListAsync("name=billing&showDefaults=true"), await ListAsync("vcluster=other")]);
        await rig.PutAccountAsync("twin", "CN=partner", expected: HttpStatusCode.Conflict);
        await rig.PutAccountAsync("lost", cluster: "nowhere", expected: HttpStatusCode.NotFound);
        foreach (string spec in new[] { "{}", "{'type':'EXTERNAL'}", "{'type':'EXTERNAL','externalNames':['a','b']}", "{'type':'LOCAL','externalNames':['a']}" })
        {
            await rig.PutAsync("service-account", "GatewayServiceAccount", "{'name':'odd'}", spec, HttpStatusCode.BadRequest);
        }

        await rig.Front.CallAsync("DELETE", "gateway/v2/service-account", "{'name':'odd'}", HttpStatusCode.NotFound);
        await AskAsync("'username':'odd','lifeTimeSeconds':1", HttpStatusCode.NotFound);
        await AskAsync("'username':'partner','lifeTimeSeconds':1", HttpStatusCode.Conflict);
        await AskAsync("'username':'billing'", HttpStatusCode.BadRequest);
        await AskAsync("'username':'billing','lifeTimeSeconds':9223372036854775807", HttpStatusCode.BadRequest);
        rig.Front.Admin.DefaultRequestHeaders.Authorization = Front.Login("bo:b2");
        await AskAsync("'username':'billing','lifeTimeSeconds':1", HttpStatusCode.Forbidden);

        Task AskAsync(string fields, HttpStatusCode expected) => rig.Front.CallAsync("POST", "gateway/v2/token", $"{{{fields}}}", expected);

        async Task<string> ListAsync(string query) => string.Join(' ', (await rig.Front.CallAsync("GET", $"gateway/v2/service-account?{query}")).AsArray().Select(account => account["metadata"]["name"]));
    }

    [Fact]
    public async Task TheFirstApiMakesTheClusterAndTheAccountWithTheToken()
    {
        const string Route = "admin/vclusters/v1/vcluster/sales/username/billing";
        await using var rig = await LoginRig.WithAsync(Managed);
        await using var delegated = await LoginRig.WithAsync("DELEGATED_SASL_PLAINTEXT");

        var answer = await rig.Front.CallAsync("POST", Route, "{'lifeTimeSeconds':60}");
        await delegated.Front.CallAsync("POST", Route, "{'lifeTimeSeconds':60}", HttpStatusCode.Conflict);

        Assert.Equal("billing@sales", await rig.WhoAsync(new Credential("PLAIN", "billing", (string)answer["token"])));
        Assert.Empty(delegated.Front.Server.Started.Resources.Current.Resources);
    }

    [Fact]
    public async Task TheFirstFormatOfAccountsGroupsAndTokensStillWorks()
    {
        const string First = "eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJ1c2VybmFtZSI6ImJpbGxpbmciLCJ2Y2x1c3RlciI6InBhc3N0aHJvdWdoIiwiZXhwIjo0MTAyNDQ0ODAwfQ.NVcSdRHDJnXRjqZTC_JX75ullkaIqpDW1rIqsT-MlI0";
        const string Second = "eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJ1c2VybmFtZSI6ImJpbGxpbmciLCJ2Y2x1c3RlciI6InBhc3N0aHJvdWdoIiwiZXhwIjo0MTAyNDQ0ODAwLCJnZW5lcmF0aW9uIjoxfQ.jhcwWVV9QPq8PFuH9B9e6JJ4fIvQQ6asuNzcD6nb5OQ";
        using var provider = new Provider();
        await using var rig = new LoginRig();
        File.Copy(Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Fixtures", "accounts-format1.json"), rig.Files["proxy.json"]);
        await rig.StartAsync(Managed, [.. provider.Variables, "GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={rig.Files["proxy.json"]}"]);

        Assert.Equal("billing@passthrough finance", await rig.WhoAsync(new Credential("PLAIN", "billing", Second)));
        Assert.Equal("partner@passthrough finance", await rig.WhoAsync(provider.Issue(rig.Time, "'sub':'4711','groups':['Prüfer']")));
        await rig.RefusesAsync(new Credential("PLAIN", "billing", First), "earlier account");
    }
}
