namespace Tickwire.Tests;

public class StreamTests
{
    private const string Accounts = "{'templateIds':['Test:Account']}", Rich = "{'templateIds':['Test:Account'],'query':{'balance':{'%gte':5}}}";
    private const string FirstKey = "[{'templateId':'Test:Account','key':['bank','1']}]";

    [Fact]
    public async Task AQueryStreamGivesItsSnapshotGoesLiveAndFollows()
    {
        await using var api = await Server.StartAsync();
        using var early = await api.OpenAsync("alice", "query", Accounts);
        Assert.Equal("@", await early.HearAsync());
        await OpenAsync(api, ("1", Alice, 10), ("2", Alice, 0), ("3", Bob, 10));
        using var stream = await api.OpenAsync("alice", "query", $"[{Accounts},{Rich}]");
        Assert.Equal(("+#0:0[0,1] +#1:0[0]", "@2", "+#0:0[0] @0"), (await stream.HearAsync(), await stream.HearAsync(), await early.HearAsync()));

        // The account in between the two credits is never shown.
        await api.Ledger.SubmitAsync(Bank, Account.ByKey((Bank, "3")).Credit());
        await api.Ledger.SubmitAsync(Bank, Command.Atomic(update => update.Run(update.Run(Account.ByKey((Bank, "2")).Credit(3)).Credit(3))));
        Assert.Equal("-#1:0 +#4:3[0,1] @4", await stream.HearAsync());
    }

    [Fact]
    public async Task AStreamResumesFromAnOffsetForAllItsQueriesOrForOne()
    {
        await using var api = await Server.StartAsync();
        await OpenAsync(api, ("1", Alice, 10), ("2", Alice, 10));
        using var resumed = await api.OpenAsync("alice", "query", "{'offset':'0000000000000000'}", $"[{Accounts}]");
        Assert.Equal(("@0", "+#1:0[0] @1"), (await resumed.HearAsync(), await resumed.HearAsync()));
        using var mixed = await api.OpenAsync("alice", "query", $"[{Accounts[..^1]},'offset':'0'}},{Rich}]");
        Assert.Equal(("+#0:0[1] +#1:0[1]", "+#1:0[0]", "@1"), (await mixed.HearAsync(), await mixed.HearAsync(), await mixed.HearAsync()));
    }

    [Fact]
    public async Task AFetchStreamFollowsAKeyForItsStakeholders()
    {
        await using var api = await Server.StartAsync("HeartbeatInterval=00:00:00.05");
        await OpenAsync(api, ("1", Alice, 10), ("2", Alice, 10));
        using var stream = await api.OpenAsync("alice", "fetch", FirstKey);
        using var stranger = await api.OpenAsync("eve", "fetch", FirstKey);
        Assert.Equal(("+#0:0", "@1", "@1", "@1"), (await stream.HearAsync(), await stream.HearAsync(), await stream.HearAsync(), await stranger.HearAsync()));
        await api.Ledger.SubmitAsync(Alice, Account.ByKey((Bank, "1")).Pay("2", 1));
        Assert.Equal(("-#0:0 +#2:1 @2", "@2"), (await AfterHeartbeatsAsync(stream), await AfterHeartbeatsAsync(stranger)));

        static async Task<string> AfterHeartbeatsAsync(Api.Stream stream) => await stream.HearAsync() is var frame and not "@1" ? frame : await AfterHeartbeatsAsync(stream);
    }

    [Theory]
    [InlineData("not valid JSON", "{")]
    [InlineData("templateIds", "{}")]
    [InlineData("from 1 to", "[]")]
    [InlineData("'unknownTemplateIds':['Test:No']", "{'templateIds':['Test:No']}")]
    [InlineData("is no offset", "{'offset':'5'}", Accounts)]
    [InlineData("MaxMessageBytes", Rich + Rich)]
    public async Task AWrongRequestGetsAnErrorAndTheSocketIsClosed(string cause, params string[] frames)
    {
        await using var api = await Server.StartAsync("MaxMessageBytes=100");
        using var stream = await api.OpenAsync("alice", "query", frames);
        Assert.Contains(cause, await stream.HearAsync());
        Assert.Equal("closed 1008", await stream.HearAsync());
    }

    [Fact]
    public async Task AStreamWarnsOfAnUnknownTemplateAndEndsWithTheApplication()
    {
        await using var api = await Server.StartAsync();
        using var stream = await api.OpenAsync("alice", "query", "{'templateIds':['Test:No','Test:Offer']}");
        Assert.Equal(("{'warnings':{'unknownTemplateIds':['Test:No']}}", "@"), (await stream.HearAsync(), await stream.HearAsync()));
        var stopped = api.App.StopAsync();
        Assert.Equal("closed 1001", await stream.HearAsync());
        await stopped.WaitAsync(Patience);
    }

    [Fact]
    public async Task AStreamEndsWithItsToken()
    {
        await using var api = await Server.StartAsync("HeartbeatInterval=00:00:00.2");
        await api.ResultAsync("alice", "v1/query");
        using var stream = await api.OpenAsync(Api.Sign($"{{'ledgerId':'ledger','party':'alice','exp':{DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 5}}}"), "query", Accounts);
        string frame = "@";
        await UntilAsync(async () => (frame = await stream.HearAsync()) != "@");
        Assert.Equal("{'status':401,'errors':['The token has expired.']}", frame);
    }

    private static async Task OpenAsync(Server api, params (string Number, Party Owner, decimal Balance)[] accounts)
    {
        foreach (var (number, owner, balance) in accounts)
        {
            await api.Ledger.SubmitAsync(Bank, Command.Create(new Account(Bank, owner, number, balance)));
        }
    }
}
