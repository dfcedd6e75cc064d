namespace Tickwire.Tests;

public sealed class EncodingTests : IAsyncLifetime
{
    private Server _api;

    public async Task InitializeAsync() => _api = await Server.StartAsync();

    public async Task DisposeAsync() => await _api.DisposeAsync();

    [Fact]
    public async Task ValuesAreReadAndWrittenAsDamlDoes()
    {
        foreach (var (field, given, written) in new[]
        {
            ("count", "9223372036854775807", "'9223372036854775807'"),
            ("count", "'+42'", "'42'"),
            ("count", "-4.2e1", "'-42'"),
            ("price", "42", "'42.0'"),
            ("price", "'2e3'", "'2000.0'"),
            ("price", "140.5200", "'140.52'"),
            ("price", "0.30000000000000004", "'0.3'"),
            ("price", "'0.00000000005'", "'0.0'"),
            ("price", "-0.00000000015", "'-0.0000000002'"),
            ("price", "0.000000000250000000000000000000000000001", "'0.0000000003'"),
            ("price", "-1e-999999999999", "'0.0'"),
            ("price", "'9999999999999999999999999999'", "'9999999999999999999999999999.0'"),
            ("flag", "true", "true"),
            ("day", "'0001-01-01'", "'0001-01-01'"),
            ("time", "'1990-11-09T04:30:23.1234569Z'", "'1990-11-09T04:30:23.123456Z'"),
            ("time", "'1990-11-09T04:30:23.1Z'", "'1990-11-09T04:30:23.100Z'"),
            ("time", "'9999-12-31T23:59:59.000Z'", "'9999-12-31T23:59:59Z'"),
            ("text", "'größe \\\\'", "'größe \\\\'"),
            ("text", "null", "null"),
            ("weekday", "'Monday'", "'Monday'"),
            ("link", "'#7:1'", "'#7:1'"),
            ("shape", "{'tag':'Circle','value':[2]}", "{'tag':'Circle','value':{'radius':'2'}}"),
            ("shape", "{'tag':'Dot','value':{}}", "{'tag':'Dot','value':{}}"),
            ("items", "[1,null]", "['1',null]"),
            ("byName", "{'a':1}", "{'a':'1.0'}"),
            ("byNumber", "[[1,'alice']]", "[['1','alice']]"),
        })
        {
            Assert.Equal((field, given, written), (field, given, Api.Text((await _api.ResultAsync("alice", "v1/create", Body($"'{field}':{given}")))["payload"][field])));
        }
    }

    [Fact]
    public async Task AWrongValueIsNamed()
    {
        foreach (var (field, given) in new[]
        {
            ("count", "9223372036854775808"), ("count", "1.5"), ("count", "'1.0'"), ("count", "' 1'"), ("count", "true"), ("price", "1e28"), ("price", "1e999999999999"), ("price", "'NaN'"),
            ("price", "'9999999999999999999999999999.9999999999'"), ("flag", "'true'"), ("day", "'2019-02-30'"), ("time", "'1990-11-09T04:30:23+01:00'"), ("time", "'1990-13-09T04:30:23Z'"), ("text", "5"),
            ("weekday", "'monday'"), ("weekday", "1"), ("link", "'7'"), ("shape", "{'tag':'Square','value':{}}"), ("shape", "{'tag':'Circle','value':{}}"), ("shape", "{'tag':'Circle'}"), ("items", "{}"),
            ("byNumber", "[[1,'a'],['+1','b']]"), ("byNumber", "[[1,'not a party!']]"), ("byNumber", "{'1':'a'}"),
        })
        {
            Assert.StartsWith($"400 payload.{field}", await _api.ErrorAsync("alice", "v1/create", Body($"'{field}':{given}")));
        }

        Assert.Equal("400 payload is wrong: it has no field 'colour'.", await _api.ErrorAsync("alice", "v1/create", Body("'colour':1")));
    }

    [Fact]
    public async Task QueriesAreTypedByTheTemplate()
    {
        await _api.ResultAsync("alice", "v1/create", Body("'count':9,'price':1.5,'text':'b','flag':true,'day':'2020-01-02','time':'2020-01-01T00:00:00Z','shape':{'tag':'Circle','value':{'radius':1}}"));
        await _api.ResultAsync("alice", "v1/create", Body("'count':10,'price':-2,'text':'a','flag':false,'weekday':'Friday','time':'2020-01-01T00:00:00.5Z','shape':{'tag':'Dot','value':{}}"));
        foreach (var (query, expected) in new[]
        {
            ("{}", "9 10"), ("{'count':'9'}", "9"), ("{'count':{'%gt':9}}", "10"), ("{'count':{'%gte':9,'%lt':10}}", "9"), ("{'price':'1.50','owner':'alice'}", "9"), ("{'price':{'%lte':-2}}", "10"),
            ("{'text':{'%lt':'b'}}", "10"), ("{'flag':false}", "10"), ("{'weekday':null}", "9"), ("{'weekday':'Friday'}", "10"), ("{'day':{'%gt':'2020-01-01'}}", "9"),
            ("{'time':{'%gt':'2020-01-01T00:00:00Z'}}", "10"), ("{'time':{'%lt':'2020-01-01T00:00:00.500001Z'}}", "9 10"), ("{'shape':{'tag':'Circle','value':{'radius':{'%gt':0}}}}", "9"), ("{'count':9,'text':'a'}", ""),
        })
        {
            var found = await _api.ResultAsync("alice", "v1/query", $"{{'templateIds':['Test:Everything'],'query':{query}}}");
            Assert.Equal((query, expected), (query, string.Join(' ', found.AsArray().Select(contract => contract["payload"]["count"]))));
        }

        foreach (string query in (string[])["[]", "{'colour':1}", "{'items':[1]}", "{'count':'x'}", "{'count':{}}", "{'count':{'%lt':1,'%lte':2}}", "{'count':{'%ne':1}}", "{'flag':{'%lt':true}}"])
        {
            Assert.StartsWith("400 query", await _api.ErrorAsync("alice", "v1/query", $"{{'templateIds':['Test:Everything'],'query':{query}}}"));
        }
    }

    [Fact]
    public async Task AFixMessageIsAPayloadLikeAnyOther()
    {
        var created = await _api.ResultAsync("alice", "v1/create", "{'templateId':'Test:Note','payload':{'author':'alice','lines':[],'ack':{'allocID':'A1','allocStatus':'Received','parties':[{'partyID':'x','partyRole':'ClientId'}]}}}");
        var again = await _api.ResultAsync("alice", "v1/create", $"{{'templateId':'Test:Note','payload':{Api.Text(created["payload"])}}}");
        Assert.Equal(Api.Text(created["payload"]), Api.Text(again["payload"]));
        Assert.All(await _api.Ledger.ActiveAsync<Note>(Alice).ToListAsync(), note => Assert.Contains("\u000170=A1\u0001453=1\u0001448=x\u0001452=3\u000187=3\u0001", System.Text.Encoding.ASCII.GetString(FixCodec.ToArray(note.Payload.Ack))));
        Assert.Equal(2, (await _api.ResultAsync("alice", "v1/query", "{'templateIds':['Test:Note'],'query':{'ack':{'allocStatus':'Received'}}}")).AsArray().Count);
    }

    [Fact]
    public async Task DamagedRequestsAreServedOrRefusedAndNeverAnError()
    {
        const string Fields = "'count':1,'price':'1.5e1','time':'2020-01-01T00:00:00.5Z','link':'#1:0','shape':{'tag':'Circle','value':[1]}";
        (string Path, string Body)[] requests =
        [
            ("v1/create", Body(Fields + ",'items':[null,1],'byName':{'a':1},'byNumber':[[1,'b']]")),
            ("v1/query", $"{{'templateIds':['Test:Everything'],'readers':['alice'],'query':{{{Fields},'text':{{'%lt':'b'}}}}}}"),
            ("v1/exercise", "{'templateId':'Test:Account','key':['alice','1'],'choice':'Pay','argument':{'payee':'2','amount':1},'meta':{'commandId':'c','actAs':['alice'],'deduplicationPeriod':{'offset':'0'}}}"),
            ("contracts/search", "{'%templates':[{'moduleName':'Test','entityName':'Everything'}],'count':1}"),
        ];
        var (random, statuses) = (new Random(8), new HashSet<int>());
        string[] junk = ["null", "[]", "{}", "[null]", "''", "-1", "1e99", "true", "'\\u0000'"];
        for (int round = 0; round < 1200; round++)
        {
            var (path, body) = requests[round % requests.Length];
            var root = JsonNode.Parse(Api.Bytes(body));
            random.GetItems([.. All(root).Skip(1)], 1)[0].ReplaceWith(JsonNode.Parse(Api.Bytes(junk[random.Next(junk.Length)])));
            statuses.Add((int)(await _api.SendAsync("alice", path, System.Text.Encoding.UTF8.GetBytes(root.ToJsonString())))["status"]);
        }

        Assert.Equal([200, 400, 403, 409], statuses.Order());

        static IEnumerable<JsonNode> All(JsonNode node) => node is null ? [] : (node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? []).SelectMany(All).Prepend(node);
    }

    private static string Body(string fields) => $"{{'templateId':'Test:Everything','payload':{{'owner':'alice',{fields}}}}}";
}

[Template(Module = "Test")]
internal sealed partial record Everything(
    [Signatory] Party Owner, long? Count, decimal? Price, bool? Flag, DateOnly? Day, DateTimeOffset? Time, string? Text, DayOfWeek? Weekday, ContractId<Offer>? Link, Shape? Shape,
    List<int?>? Items, Dictionary<string, decimal>? ByName, Dictionary<int, Party>? ByNumber);

[Struct]
[Subtype(typeof(Circle), Name = "Circle")]
[Subtype(typeof(Dot), Name = "Dot")]
internal abstract partial record Shape;

[Struct]
internal sealed partial record Circle(int Radius) : Shape;

[Struct]
internal sealed partial record Dot : Shape;
