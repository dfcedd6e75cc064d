using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Tests;

public class AdminTests
{
    private const string Route = "gateway/v2/interceptor";
    private const string ReadOnly = "safeguard.ReadOnlyTopicPolicyPlugin";

    [Fact]
    public async Task AnInterceptorIsCreatedUpdatedListedAndDeleted()
    {
        await using var rig = await Rig.StartAsync();
        var front = rig.Front;

        Assert.Equal("CREATED", (string)(await front.CallAsync("PUT", Route + "?dryMode=true", Front.Interceptor(ReadOnly, "{}")))["upsertResult"]);
        Assert.Equal("", await NamesAsync(""));
        Assert.Equal("CREATED", (string)(await front.InterceptAsync(ReadOnly, "{}", "a/b c"))["upsertResult"]);
        Assert.Equal("NOT_CHANGED", (string)(await front.InterceptAsync(ReadOnly, "{ }", "a/b c"))["upsertResult"]);
        var updated = await front.InterceptAsync(ReadOnly, "{'topic':'x'}", "a/b c");
        Assert.Equal(("UPDATED", "x"), ((string)updated["upsertResult"], (string)updated["resource"]["spec"]["config"]["topic"]));
        await front.InterceptAsync(ReadOnly, "{}", "team", priority: 2, scope: "{'group':'g'}");
        await front.CallAsync("POST", "admin/interceptors/v1/vcluster/v/username/u/interceptor/old", $"{{'pluginClass':'{Front.Plugins}{ReadOnly}','priority':3,'config':{{}}}}");

        Assert.Equal("a/b c,old,team", await NamesAsync(""));
        Assert.Equal(
            ("a/b c", "old,team", "team", "old", "old", "team"),
            (await NamesAsync("?global=true"), await NamesAsync("?global=false"), await NamesAsync("?group=g"), await NamesAsync("?vcluster=v"), await NamesAsync("?username=u"), await NamesAsync("?name=team")));
        Assert.Equal("team,old", Names(await front.CallAsync("POST", Route + "/resolve", "{'vCluster':'v','groups':['g'],'username':'u'}")));

        await front.CallAsync("DELETE", Route + "/team", null, HttpStatusCode.BadRequest);
        await front.CallAsync("DELETE", Route + "/team", "{}", HttpStatusCode.NotFound);
        await front.CallAsync("DELETE", Route + "/a%2Fb%20c", "{'vCluster':'passthrough'}", HttpStatusCode.NoContent);
        Assert.Equal("old,team", await NamesAsync(""));

        async Task<string> NamesAsync(string query) => Names(await front.CallAsync("GET", Route + query));
    }

    [Theory]
    [InlineData("NoSuchPlugin", "{}", "spec.pluginClass: There is no plugin")]
    [InlineData(ReadOnly, "{'topci':'x'}", "spec.config.topci: This setting is not supported. Those here are: topic, action")]
    [InlineData(ReadOnly, "{'topic':'a)|(b'}", "spec.config.topic: It is not a regular expression")]
    [InlineData(ReadOnly, "{'topic':{}}", "spec.config.topic: It must be text")]
    [InlineData(ReadOnly, "{'topic':'${UNSET_HERE}'}", "The variable UNSET_HERE is not set")]
    [InlineData(ReadOnly, "{'action':'OVERRIDE'}", "spec.config.action: This rule cannot OVERRIDE")]
    [InlineData(ReadOnly, "{'action':'7'}", "It must be one of BLOCK, INFO, OVERRIDE, THROTTLE")]
    [InlineData(ReadOnly, "[]", "spec.config: It must be an object")]
    [InlineData(ReadOnly, "{'topic':'a','topic':'b'}", "It is not valid JSON")]
    [InlineData(ReadOnly, @"{'topic':'\ud800'}", "not valid UTF-8 or UTF-16")]
    [InlineData(ReadOnly, "{", "It is not valid JSON, at line 1")]
    [InlineData("safeguard.CreateTopicPolicyPlugin", "{'numPartition':{'min':3,'max':2}}", "spec.config.numPartition.max: It must be a whole number of 3 or more")]
    [InlineData("safeguard.CreateTopicPolicyPlugin", "{'numPartition':{'min':3,'action':'OVERRIDE'}}", "numPartition.overrideValue: It is required")]
    [InlineData("safeguard.ProducePolicyPlugin", "{'acks':{'value':[2]}}", "acks.value: It must be one of -1 | 0 | 1")]
    [InlineData("safeguard.FetchPolicyPlugin", "{'version':{'min':1,'mxa':2}}", "spec.config.version.mxa: This setting is not supported")]
    [InlineData("DynamicHeaderInjectionPlugin", "{'headers':{'a':'{{nope}}'}}", "spec.config.headers.a: {{nope}} is not one of")]
    [InlineData("chaos.SimulateBrokenBrokersPlugin", "{'rateInPercent':101}", "from 0 to 100")]
    [InlineData("chaos.SimulateBrokenBrokersPlugin", "{'rateInPercent':1,'errorMap':{'METADATA':'CORRUPT_MESSAGE'}}", "errorMap.METADATA: This setting is not supported")]
    public async Task AWrongResourceIsRefusedWithItsPlace(string plugin, string config, string cause)
    {
        await using var rig = await Rig.StartAsync();

        var error = await rig.Front.CallAsync("PUT", Route, Front.Interceptor(plugin, config), HttpStatusCode.BadRequest);

        Assert.Equal("Bad Request", (string)error["title"]);
        Assert.Contains(cause, (string)error["msg"]);
        Assert.Empty((await rig.Front.CallAsync("GET", Route)).AsArray());
    }

    [Fact]
    public async Task AVariableIsUsedAndNeverShown()
    {
        await using var rig = await Rig.StartAsync("FROZEN=hush");

        var put = await rig.Front.InterceptAsync(ReadOnly, "{'topic':'${FROZEN}'}");

        Assert.Equal("hush[0]=TOPIC_AUTHORIZATION_FAILED", await rig.ProduceAsync(Requests.Produce("hush")));
        Assert.DoesNotContain("hush", put.ToJsonString() + (await rig.Front.CallAsync("GET", Route)).ToJsonString());
    }

    [Fact]
    public async Task EveryRouteIsDescribedAndNeedsTheLoginThatItsDescriptionSays()
    {
        await using var rig = await Rig.StartAsync();
        var paths = (await rig.Front.CallAsync("GET", "openapi.json"))["paths"].AsObject();
        var routes = rig.Front.Server.Admin.Routes.DataSources.SelectMany(source => source.Endpoints).Cast<RouteEndpoint>()
            .Select(route => (Path: "/" + route.RoutePattern.RawText.Trim('/'), Method: route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET")).ToList();
        Assert.Equal(routes.Order(), paths.SelectMany(path => path.Value.AsObject().Select(operation => (path.Key, operation.Key.ToUpperInvariant()))).Order());

        foreach (var (path, method) in routes)
        {
            bool isOpen = paths[path][method.ToLowerInvariant()]["security"] is JsonArray { Count: 0 };
            bool changes = method != "GET" && !path.EndsWith("/resolve", StringComparison.Ordinal);
            Assert.Equal(isOpen, path.StartsWith("/health", StringComparison.Ordinal) || path is "/versions" or "/openapi.json");
            foreach (string login in (string[])["", "ann:b2", "ann:a:", "admin:conduktor"])
            {
                Assert.Equal(isOpen ? 200 : 401, await StatusAsync(login));
            }

            Assert.Equal(changes, await StatusAsync("bo:b2") == 403);
            Assert.Equal(changes, await StatusAsync("ann:a:1", origin: "http://elsewhere.test") == 403);

            async Task<int> StatusAsync(string login, string origin = null)
            {
                using var request = new HttpRequestMessage(new HttpMethod(method), path) { Headers = { Authorization = Front.Login(login) } };
                request.Headers.Add("Origin", origin ?? rig.Front.Proxy.AdminAddress.GetLeftPart(UriPartial.Authority));
                return (int)(await rig.Front.Admin.SendAsync(request)).StatusCode;
            }
        }
    }

    [Fact]
    public async Task StatusRoutesHaveTheirShapes()
    {
        await using var rig = await Rig.WithAsync(ReadOnly, "{}");
        await rig.ProduceAsync(Requests.Produce("t"));

        string metrics = await rig.Front.Admin.GetStringAsync("metrics");
        Assert.Matches("gateway_requests_total{[^}]*api=\"Produce\"} 1\\b", metrics);
        Assert.Matches("gateway_refusals_total{[^}]*interceptor=\"test\"} 1\\b", metrics);
        Assert.Equal(["buildInfo", "live"], (await rig.Front.CallAsync("GET", "health"))["checks"].AsArray().Select(check => (string)check["id"]));
        Assert.Matches(@"^\d+\.\d+\.\d+$", (string)(await rig.Front.CallAsync("GET", "versions"))["gateway"]);
        Assert.Contains((await rig.Front.CallAsync("GET", "gateway/v2/plugin")).AsArray(), plugin => (string)plugin["plugin"] == Front.Plugins + ReadOnly && plugin["readme"] is not null);
        Assert.Contains("no route GET /nowhere", (string)(await rig.Front.CallAsync("GET", "nowhere", null, HttpStatusCode.NotFound))["msg"]);
    }

    [Fact]
    public async Task ABodyPastTheLimitIsRefused()
    {
        await using var rig = await Rig.StartAsync("GATEWAY_HTTP_MAX_BODY_BYTES=1024");
        await rig.Front.CallAsync("PUT", Route, Front.Interceptor(ReadOnly, "{}").PadRight(1024));
        await rig.Front.CallAsync("PUT", Route, Front.Interceptor(ReadOnly, "{}").PadRight(1025), HttpStatusCode.RequestEntityTooLarge);
    }

    [Fact]
    public async Task ResourcesSurviveARestartAndASecondWriter()
    {
        using var files = new Scratch();
        string[] stored = ["GATEWAY_STORAGE_TYPE=", $"GATEWAY_STORAGE_PATH={files["new/proxy.json"]}"];
        await using (Rig first = await Rig.StartAsync(stored), second = await Rig.StartAsync(stored))
        {
            await first.Front.InterceptAsync(ReadOnly, "{'topic':'a'}", "a");
            await second.Front.Proxy.ApplyAsync(Front.Interceptor(ReadOnly, "{'topic':'b'}", "b").Replace('\'', '"'));
        }

        await using var again = await Rig.StartAsync(stored);

        Assert.Equal("a,b", Names(await again.Front.CallAsync("GET", Route)));
        Assert.Equal("a[0]=TOPIC_AUTHORIZATION_FAILED", await again.ProduceAsync(Requests.Produce("a")));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(files["new/proxy.json"]) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task TheFirstFormatOpensAsPeopleSaveIt(string encoding)
    {
        using var files = new Scratch();
        string fixture = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Fixtures", "resources-format1.json"));
        File.WriteAllText(files["proxy.json"], "// Ours\r\n" + fixture.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));

        await using var rig = await Rig.StartAsync("GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={files["proxy.json"]}");

        Assert.Equal(JsonNode.Parse(fixture)["resources"].AsArray().Count, rig.Front.Server.Started.Resources.Current.Resources.Count);
        Assert.Equal("archive[0]=TOPIC_AUTHORIZATION_FAILED", await rig.ProduceAsync(Requests.Produce("archive")));
    }

    [Theory]
    [InlineData("{'format':2,'resources':[]}", "format: It is 2, and this version of Tickwire reads 1")]
    [InlineData("{'format':1,'resources':[", "It is not valid JSON, at line 1")]
    [InlineData("{'format':1,'resources':[{'kind':'Interceptor'}]}", "resources[0].apiVersion: It must be gateway/v2")]
    [InlineData("{'format':1,'resources':[{'kind':'Interceptor','apiVersion':'gateway/v2','metadata':{'name':'n'},'spec':{'pluginClass':'gone','priority':1,'config':{}}}]}", "Interceptor/n: spec.pluginClass")]
    public async Task AStoreThatCannotBeUsedStopsTheStartAndIsLeftAlone(string content, string cause)
    {
        using var files = new Scratch();
        using var broker = new FakeBroker();
        File.WriteAllText(files["proxy.json"], content = content.Replace('\'', '"'));

        Assert.StartsWith($"{files["proxy.json"]}: {cause}", await Front.RefusalAsync(broker.Address, "GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={files["proxy.json"]}"));
        Assert.Equal(content, File.ReadAllText(files["proxy.json"]));
    }

    [Fact]
    public async Task AChangeThatCannotBeStoredDoesNotTakeEffect()
    {
        using var files = new Scratch();
        await using var rig = await Rig.StartAsync("GATEWAY_STORAGE_TYPE=FILE", $"GATEWAY_STORAGE_PATH={files["folder/proxy.json"]}");
        File.WriteAllText(files["folder"], "");

        await rig.Front.CallAsync("PUT", Route, Front.Interceptor(ReadOnly, "{}"), HttpStatusCode.InternalServerError);

        Assert.Equal("t[0]=NONE", await rig.ProduceAsync(Requests.Produce("t")));
    }

    private static string Names(JsonNode resources) => string.Join(',', resources.AsArray().Select(resource => (string)resource["metadata"]["name"]));
}
