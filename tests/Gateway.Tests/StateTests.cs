using System.Globalization;
using System.Numerics;

namespace Tickwire.Tests;

public class StateTests
{
    private const string Riches = """
        [{'id':'a','price':0.1,'ratio':0.1,'big':170141183460469231731687303715884105727,'text':'a\u0000b','flag':true,'way':'Buy','guid':'0000000a-0000-0000-0000-000000000000',
          'at':'2020-01-01T00:00:00.000000002Z','local':'2020-01-01T01:00:00+02:00','day':'2020-01-02','span':'1.00:00:00','inner':{'x':1},'extra':{'k':5},'odd\u0022; --':1,
          'next':{'next':{'odd\u0022; --':2,'next':{'next':{'price':7}}}}},
         {'id':'b','price':79228162514264337593543950335,'ratio':'NaN','big':-3,'text':'a','flag':false,'way':'Sell',
          'at':'2020-01-01T00:00:00.000000001Z','local':'2020-01-01T00:00:00Z','span':'-00:00:01.5','inner':{'x':2,'y':null},'extra':{'k':'5'}},
         {'id':'c','price':-0.10,'ratio':'-Infinity','at':'2016-12-31T23:59:60Z','text':'\u0027; DROP TABLE state_1; --','next':null}]
        """;

    private static readonly string[] Comparisons = ["==", "!=", "<", "<=", ">", ">="];

    [Fact]
    public async Task AStateHoldsTheLastRecordOfEachKeyInOrder()
    {
        await using var server = await StartAsync();
        Assert.Equal("[]", await server.BareAsync("state/example"));
        await server.JsonAsync("send/example", "[{'x':10,'y':'a'},{'x':9,'y':'b'},{'y':'unset'},{'x':-1},{'x':10,'y':'c'}]");
        Assert.Equal("[{'y':'unset'},{'x':-1},{'x':9,'y':'b'},{'x':10,'y':'c'}]", await server.BareAsync("state/example"));
        await server.JsonAsync("send/example", "{'x':9,'y':'a'}");
        Assert.Equal("[{'y':'unset'},{'x':-1},{'x':9,'y':'a'},{'x':10,'y':'c'}]", await server.BareAsync("state/example"));
        Assert.Equal("[{'y':'unset'},{'x':-1},{'x':9,'y':'a'},{'x':9,'y':'b'},{'x':10,'y':'a'},{'x':10,'y':'c'}]", await server.BareAsync("state/by-both"));
    }

    [Fact]
    public async Task ListsAreKeptByItemAndBasketsByKey()
    {
        await using var server = await StartAsync();
        await server.JsonAsync("send/batch", "[{'x':2},{'x':1},{'x':2,'y':'new'}]");
        await server.JsonAsync("send/orders", "{'Sell':{'x':1,'y':'sell'},'Buy':{'x':1,'y':'buy'}}");
        Assert.Equal("[{'x':1},{'x':2,'y':'new'}]", await server.BareAsync("state/batch"));
        Assert.Equal(("[{'x':1,'y':'buy'},{'x':1,'y':'sell'}]", "[{'x':1,'y':'sell'}]"), (await server.BareAsync("state/orders"), await server.BareAsync("state/orders/Sell")));
    }

    [Fact]
    public async Task TheFiltersOfCspGatewaysManualWork()
    {
        await using var server = await StartAsync();
        await server.JsonAsync("send/example", "[{'x':5,'id':'1','y':'2','timestamp':'2023-03-30T14:45:26.394'},{'x':30,'id':'4','y':'3','timestamp':'2023-03-30T14:45:26.393999'},{'x':50,'id':'5'}]");
        foreach (var (filters, expected) in new[]
        {
            ("{'attr':'x','by':{'value':5,'where':'=='}}", "5"),
            ("{'attr':'x','by':{'value':10,'where':'<'}}", "5"),
            ("{'attr':'timestamp','by':{'when':'2023-03-30T14:45:26.394000','where':'<'}}", "30"),
            ("{'attr':'id','by':{'attr':'y','where':'<'}}", "5"),
            ("{'attr':'x','by':{'value':50,'where':'<'}},{'attr':'x','by':{'value':30,'where':'>='}}", "30"),
            ("{'attr':'y','by':{'value':2,'where':'!='}}", "30"),
            ("{'attr':'X','by':{'value':'50','when':'2020-01-01','attr':'y'}}", "50"),
            ("{'attr':'x','by':{'value':null,'attr':'x'}}", "5 30 50"),
        })
        {
            Assert.Equal(expected, Column(await server.QueryAsync("example", $"{{'filters':[{filters}]}}"), "x"));
        }

        Assert.Equal("30 5", Column(await server.QueryAsync("example", "{'sort':[{'attr':'y','order':'desc'}],'limit':2}"), "x"));
        Assert.Equal(("50 5 30", ""), (Column(await server.QueryAsync("example", "{'sort':[{'attr':'y'}]}"), "x"), Column(await server.QueryAsync("example", "{'limit':0}"), "x")));
    }

    [Fact]
    public async Task EveryKindOfFieldComparesExactly()
    {
        await using var server = await StartAsync();
        await server.JsonAsync("send/rich", Riches);
        foreach (var (field, by, expected) in new[]
        {
            ("price", "'value':0.1000", "a"),
            ("price", "'value':79228162514264337593543950334.5,'where':'>'", "b"),
            ("price", "'value':-1e-1", "c"),
            ("price", "'attr':'ratio'", "a"),
            ("price", "'attr':'big','where':'<'", "a"),
            ("ratio", "'value':-1e400,'where':'<'", "c"),
            ("ratio", "'value':0,'where':'!='", "a c"),
            ("big", "'value':170141183460469231731687303715884105726,'where':'>'", "a"),
            ("text", "'value':'a'", "b"),
            ("text", "'value':'a\\u0000b'", "a"),
            ("text", "'value':'\\u0027; DROP TABLE state_1; --'", "c"),
            ("flag", "'value':true", "a"),
            ("flag", "'value':0", "b"),
            ("way", "'value':'sell'", "b"),
            ("way", "'value':0", "a"),
            ("at", "'when':'2016-12-31T23:59:59.9Z','where':'>'", "a b c"),
            ("at", "'when':'2017-01-01T00:00:00Z','where':'<'", "c"),
            ("Next.Next.Odd", "'value':2", "a"),
            ("guid", "'value':'0000000A-0000-0000-0000-000000000000'", "a"),
            ("at", "'when':'2020-01-01T01:00:00.000000001+01:00','where':'>'", "a"),
            ("local", "'attr':'at','where':'<'", "a b"),
            ("local", "'value':'2019-12-31T23:00:00'", "a"),
            ("day", "'when':'2020-01-01T12:00:00Z','where':'>'", "a"),
            ("span", "'value':86400", "a"),
            ("span", "'value':'-00:00:01','where':'<'", "b"),
            ("inner.x", "'value':2", "b"),
            ("inner.y", "'value':'','where':'>='", ""),
            ("extra.k", "'value':5", "a"),
            ("extra.k", "'value':1,'where':'>'", "a"),
            ("extra.k", "'value':'5'", "b"),
            ("extra.no such key", "'value':1", ""),
            ("next.next.next.next.price", "'value':7", "a"),
            ("odd\\u0022; --", "'value':1", "a"),
            ("Odd", "'value':1", "a"),
        })
        {
            Assert.Equal((field, by, expected), (field, by, Column(await server.QueryAsync("rich", $"{{'filters':[{{'attr':'{field}','by':{{{by}}}}}]}}"), "id")));
        }
    }

    [Fact]
    public async Task AnyFieldOfAFixMessageCanBeAskedFor()
    {
        await using var server = await StartAsync();
        await server.JsonAsync("send/reports", "[{'instrument':{'symbol':'VOD'},'lastPx':71.5,'header':{'msgSeqNum':1}},{'instrument':{'symbol':'BP'},'lastPx':4.2,'side':'Buy','header':{'msgSeqNum':2}}]");
        Assert.Equal("4.2 71.5", Column(await server.JsonAsync("state/reports"), "lastPx"));
        Assert.Equal("4.2", Column(await server.QueryAsync("reports", "{'filters':[{'attr':'header.msgSeqNum','by':{'value':2}},{'attr':'side','by':{'value':'Buy'}}]}"), "lastPx"));
    }

    [Fact]
    public async Task AWrongQueryIsRefusedWithItsCause()
    {
        await using var server = await StartAsync();
        await server.QueryAsync("rich", "{'filters':", 422);
        foreach (var (query, cause) in new[]
        {
            ("{'filters':[{'attr':'colour','by':{'value':1}}]}", "no field 'colour'"),
            ("{'filters':[{'attr':'inner.x) OR 1=1 --','by':{'value':1}}]}", "no field 'inner.x) OR 1=1 --'"),
            ("{'filters':[{'attr':'price','by':{'attr':'inner.z'}}]}", "no field 'inner.z'"),
            ("{'sort':[{'attr':'price.x'}]}", "no field 'price.x'"),
            ("{'sort':[{'attr':'items'}]}", "'items' of Rich is a struct or a collection"),
            ("{'sort':[{'attr':'price','order':'up'}]}", "'up' is no order"),
            ("{'filters':[{'attr':'price','by':{'value':'cheap'}}]}", "'cheap' is no value of the field 'price'"),
            ("{'filters':[{'attr':'price','by':{'value':1,'where':'LIKE'}}]}", "'LIKE' is no comparison"),
            ("{'filters':[{'attr':'price','by':{'when':'2020-01-01'}}]}", "'price' is no time"),
            ("{'filters':[{'attr':'price','by':{'attr':'text'}}]}", "cannot be compared"),
            ("{'filters':[{'attr':'price','by':{'value':[]}}]}", "must be a number"),
            ("{'filters':[{'attr':'text','by':{'value':'\\ud800'}}]}", "surrogate"),
            ("{'filters':[{'attr':'\\ud800'}]}", "$.filters[0].attr"),
            ("{'filters':[{'attr':'price'}]}", "needs 'by'"),
            ("{'filters':[null]}", "need an attr"),
            ("{'filter':[]}", "$.filter"),
            ("{'filters':[{'attr':'way','by':{'value':'Hold'}}]}", "'Hold' is no value of the field 'way'"),
            ("{'filters':[{'attr':'span','by':{'value':'26:00:00'}}]}", "is no value of the field 'span'"),
            ("{'limit':-1}", "negative"),
            ("[]", "must be an object"),
            ("null", "must be an object"),
        })
        {
            Assert.Contains(cause, (string)(await server.QueryAsync("rich", query, 400))["detail"]);
        }
    }

    [Fact]
    public async Task RandomQueriesAgreeWithANaiveEvaluator()
    {
        await using var server = await StartAsync();
        var (random, model) = (new Random(11), new SortedDictionary<string, (decimal Price, string Text)>(StringComparer.Ordinal));
        for (int round = 0; round < 120; round++)
        {
            var rows = Enumerable.Range(0, 8).Select(_ => (Id: "k" + Text(), Price: Number(), Text: Text())).ToList();
            rows.ForEach(row => model[row.Id] = (row.Price, row.Text));
            await server.JsonAsync("send/rich", new JsonArray([.. rows.Select(row => new JsonObject { ["id"] = row.Id, ["price"] = row.Price, ["text"] = row.Text })]).ToJsonString());

            var (price, text, first, second, limit) = (Number(), Text(), random.GetItems(Comparisons, 1)[0], random.GetItems(Comparisons, 1)[0], random.Next(1, 60));
            var expected = model.Where(row => Holds(row.Value.Price.CompareTo(price), first) && Holds(string.CompareOrdinal(row.Value.Text, text), second)).OrderByDescending(row => row.Value.Price).Take(limit);
            var query = new StateQuery().Where("price", first, price).Where("text", second, text).OrderBy("price", descending: true).Take(limit);
            Assert.Equal(expected.Select(row => row.Key), (await server.QueryAsync("rich", query.ToString())).AsArray().Select(record => (string)record["id"]));
        }

        decimal Number() => (decimal)(random.Next(-30, 30) * BigInteger.Pow(10, random.Next(3))) / (decimal)BigInteger.Pow(10, random.Next(4));

        string Text() => new(random.GetItems("\0\u0001\u0002\u0003aé~".AsSpan(), random.Next(4)));

        static bool Holds(int order, string comparison) => order < 0 ? comparison[0] is '<' or '!' : order > 0 ? comparison[0] is '>' or '!' : comparison is "==" or "<=" or ">=";
    }

    [Fact]
    public async Task ManyWritesKeepEveryKeysLastRecord()
    {
        const int Keys = 70_000, Ticks = 250_000;
        var start = DateTimeOffset.UtcNow.AddHours(-1);
        await using var server = await StartAsync(options => options.StartTime = start, new Inline((desk, graph) =>
            desk.Batch.Set(graph.Curve(Enumerable.Range(0, Ticks).Chunk(1000).Select(ticks => (start, Array.ConvertAll(ticks, tick => new Example { X = tick % Keys, Y = $"{tick}" })))))));
        await server.JsonAsync("controls/heartbeat");
        var last = (await server.JsonAsync("state/batch")).AsArray().Select(record => int.Parse((string)record["y"], CultureInfo.InvariantCulture));
        Assert.Equal(Enumerable.Range(Ticks - Keys, Keys).OrderBy(tick => tick % Keys), last);
    }

    [Fact]
    public async Task AFullStateDropsItsStalestKeysAndSaysSo()
    {
        await using var server = await StartAsync(options => options.Limits.MaxStateKeys = 3);
        await server.JsonAsync("send/batch", "[{'x':1},{'x':2},{'x':3}]");
        Assert.Equal("1 2 3", Column(await server.JsonAsync("state/batch"), "x"));
        Assert.DoesNotContain(server.Logs, line => line.Contains("MaxStateKeys"));
        await server.JsonAsync("send/batch", "[{'x':1},{'x':4}]");
        Assert.Equal("1 3 4", Column(await server.JsonAsync("state/batch"), "x"));
        Assert.Single(server.Logs, line => line.StartsWith("Warning The state 'batch' has more than 3 keys", StringComparison.Ordinal));

        await server.JsonAsync("send/batch", $"{{'x':5,'y':'{new string('y', 5000)}'}}");
        Assert.Equal("4 5", Column(await server.JsonAsync("state/batch"), "x"));
    }

    private static string Column(JsonNode records, string field) => string.Join(' ', records.AsArray().Select(record => record[field]));
}
