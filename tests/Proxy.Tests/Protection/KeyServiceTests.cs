using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Amazon.KeyManagementService;
using Amazon.KeyManagementService.Model;
using Amazon.Runtime;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Tickwire.Proxy.Protection;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Protection;

public class KeyServiceTests
{
    [SkippableFact]
    [Trait("Needs", "vault")]
    public async Task VaultHoldsTheMasterKeys()
    {
        using var vault = await LocalServer.StartAsync("vault", "v1/sys/health", port => ["server", "-dev", "-dev-no-store-token", "-dev-root-token-id=hush-root", $"-dev-listen-address=127.0.0.1:{port}"]);
        vault.Http.DefaultRequestHeaders.Add("X-Vault-Token", "hush-root");
        await Stage.UntilAsync(async () => await Record.ExceptionAsync(() => vault.PostAsync("v1/sys/mounts/transit", new { type = "transit" })) is null, "Vault takes its root token");
        await vault.PostAsync("v1/sys/policies/acl/proxy", new { policy = """path "transit/*" { capabilities = ["create", "update"] }""" });
        await vault.PostAsync("v1/sys/auth/userpass", new { type = "userpass" });
        await vault.PostAsync("v1/auth/userpass/users/ann", new { password = "hush-word", token_policies = "proxy" });
        await vault.PostAsync("v1/sys/auth/approle", new { type = "approle" });
        await vault.PostAsync("v1/auth/approle/role/proxy", new { role_id = "role", token_policies = "proxy" });
        await vault.PostAsync("v1/auth/approle/role/proxy/custom-secret-id", new { secret_id = "hush-word" });
        await using var rig = await KeyedRig.StartAsync(encrypt: null, variables: ["VAULT_TOKEN=hush-root", "WORD=hush-word"]);

        await UseAsync("main", "'token':'${VAULT_TOKEN}','version':1");
        await rig.EncryptAsync(ManualTests.Blocks("json").Replace("https:", "http:").Replace("vault.example.com:8200", vault.Address.Authority));
        var before = await rig.HidesAsync("hush");
        await vault.PostAsync("v1/transit/keys/main/rotate", new { });
        await UseAsync("main", "'username':'ann','password':'${WORD}'");
        Assert.Contains("vault:v2:", (await rig.HidesAsync("hush")).ToString());

        // The proxy logs in again when its token has gone.
        await vault.PostAsync("v1/sys/leases/revoke-prefix/auth/userpass", new { sync = true });
        Assert.Equal("hush", (await rig.ReadAsync(before)).Text);
        await rig.DoesNotOpenAsync(Rekeyed(before, key => key with { Bytes = [.. "vault:v2"u8, .. key.Bytes[8..]] }));

        await UseAsync("{{record.key}}", "'type':'APP_ROLE','roleId':'role','secretId':'${WORD}'");
        await rig.HidesAsync(new Item(Item.Utf8("hush"), Item.Utf8("main")));
        await rig.RefusalAsync(new Item(Item.Utf8("hush"), Item.Utf8("other")));
        Assert.Equal("""["main"]""", JsonNode.Parse(await vault.Http.GetStringAsync("v1/transit/keys?list=true"))["data"]["keys"].ToJsonString());

        await UseAsync("main", "'token':'${WORD}'");
        await rig.RefusalAsync("hush", KafkaError.KafkaStorageError);
        Assert.DoesNotContain("hush", (await rig.Front.CallAsync("GET", "gateway/v2/interceptor")).ToJsonString());
        Assert.False(File.Exists(rig.KeyFile));

        Task UseAsync(string key, string login) => KeyedAsync(rig, $"vault-kms://{vault.Address.Authority}/transit/keys/{key}", $"'vault':{{'uri':'{vault.Address}',{login}}}");
    }

    [SkippableFact]
    [Trait("Needs", "moto_server")]
    public async Task AwsKmsHoldsTheMasterKeys()
    {
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        using var moto = await LocalServer.StartAsync("moto_server", "moto-api/data.json", port => ["-H", "127.0.0.1", "-p", $"{port}"]);
        using var kms = new AmazonKeyManagementServiceClient(
            new BasicAWSCredentials("test", "hush"), new AmazonKeyManagementServiceConfig { ServiceURL = moto.Address.AbsoluteUri, AuthenticationRegion = "eu-west-1" });
        string arn = (await kms.CreateKeyAsync(new CreateKeyRequest())).KeyMetadata.Arn;
        await kms.CreateAliasAsync("alias/team-a", arn);
        await using var rig = await KeyedRig.StartAsync(encrypt: null, variables: "SECRET=hush");

        await UseAsync(arn, "'basicCredentials':{'accessKey':'test','secretKey':'${SECRET}'}");
        var stored = await rig.HidesAsync("hush");
        await rig.DoesNotOpenAsync(Rekeyed(stored, key => key with { Master = key.Master with { Name = "alias/team-a" } }));

        await UseAsync("alias/team-{{record.key}}", "'sessionCredentials':{'accessKey':'test','secretKey':'${SECRET}','sessionToken':'${SECRET}'}");
        await rig.HidesAsync(new Item(Item.Utf8("hush"), Item.Utf8("a")));
        Assert.Contains("NotFoundException", await rig.RefusalAsync(new Item(Item.Utf8("hush"), Item.Utf8("b"))));
        Assert.Equal("hush", (await rig.ReadAsync(stored)).Text);

        Task UseAsync(string key, string login) => KeyedAsync(rig, $"aws-kms://{key}", $"'aws':{{'region':'eu-west-1','endpoint':'{moto.Address}',{login}}}");
    }

    [Fact]
    public async Task AForgedHeaderChoosesNoPathAndCostsOneCall()
    {
        ConcurrentQueue<string> paths = [];
        var status = HttpStatusCode.BadRequest;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var vault = builder.Build();
        vault.Run(context =>
        {
            paths.Enqueue(context.Request.Path);
            (context.Response.StatusCode, context.Response.Headers.Location) = ((int)status, "/elsewhere");
            return context.Response.WriteAsync("""{"errors":["hush"]}""");
        });
        await vault.StartAsync();
        await using var rig = await KeyedRig.StartAsync(variables: "TOKEN=hush");
        await rig.DecryptAsync($",'kmsConfig':{{'vault':{{'uri':'{vault.Urls.Single()}','token':'${{TOKEN}}'}}}}");
        var stored = await rig.StoreAsync("a");

        foreach (string name in new[] { "../../sys/seal", "..", "a/b", "a?b", "//127.0.0.1:1/a", "a%2Fb", "" })
        {
            await rig.DoesNotOpenAsync(Forged(name, 0));
        }

        await rig.DoesNotOpenAsync(Rekeyed(stored, key => key with { Master = new(KeyHome.Aws, "alias/a") }));
        Assert.Empty(paths);

        byte[] batch = Item.Batch(Enumerable.Range(0, 200).Select(index => Forged("a", index)));
        Assert.Equal([KafkaError.CorruptMessage, KafkaError.CorruptMessage], [(await rig.FetchAsync(batch)).Error, (await rig.FetchAsync(batch)).Error]);
        Assert.Equal(["/v1/transit/decrypt/a"], paths);

        // An outage is no reason to hand a consumer ciphertext, which it would move past.
        await rig.DecryptAsync($",'errorPolicy':'return_encrypted','kmsConfig':{{'vault':{{'uri':'{vault.Urls.Single()}','token':'${{TOKEN}}'}}}}");
        status = HttpStatusCode.TemporaryRedirect;
        await rig.DoesNotOpenAsync(Forged("b", 0), KafkaError.KafkaStorageError);
        Assert.Equal(2, paths.Count);

        Item Forged(string name, int index) => Rekeyed(stored, _ => new WrappedKey(new(KeyHome.Vault, name), Encoding.ASCII.GetBytes($"vault:v1:{index}")));
    }

    private static async Task KeyedAsync(KeyedRig rig, string key, string service)
    {
        await rig.EncryptAsync($"{{'recordValue':{{'payload':{{'keySecretId':'{key}'}}}},'kmsConfig':{{{service}}}}}");
        await rig.DecryptAsync($",'kmsConfig':{{{service}}}");
    }

    private static Item Rekeyed(Item stored, Func<WrappedKey, WrappedKey> change)
    {
        var old = Envelope.Read(stored.Envelope, last: null, out long serial);
        var changed = new Envelope([change(old.Keys[0])], old.FixDataFields, old.Parts);
        byte[] header = new byte[changed.Length];
        changed.CopyTo(header, serial);
        return stored.WithEnvelope(header);
    }
}
