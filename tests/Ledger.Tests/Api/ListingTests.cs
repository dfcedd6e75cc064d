namespace Tickwire.Tests;

public class ListingTests
{
    [SkippableTheory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task APartyPagesThroughItsOwnActiveAndArchivedContracts(string kind)
    {
        using var database = new Database(kind);
        await using var server = await Server.StartAsync($"Database={database.Setting}");
        foreach (string buyer in (string[])["alice", "Alice", "alice", "bob", "alice", "alice2", "alice", "al_ce"])
        {
            await server.ResultAsync("bank", "v1/create", $"{{'templateId':'Test:Offer','payload':{{'seller':'bank','buyer':'{buyer}'}}}}");
        }

        foreach (int offset in (int[])[2, 1, 0, 5, 3])
        {
            await server.ResultAsync("bank", "v1/exercise", $"{{'templateId':'Test:Offer','contractId':'#{offset}:0','choice':'Archive','argument':{{}}}}");
        }

        Assert.Equal("#6:0|#4:0", await ListAsync("alice", "'limit':1"));
        Assert.Equal("#0:0|#2:0", await ListAsync("alice", "'limit':1,'archived':true"));
        Assert.Equal(("", ""), (await ListAsync("al_ce", "'archived':true"), await ListAsync("eve", "'archived':false")));
        Assert.Equal("#3:0 #5:0 #0:0|#1:0 #2:0", await ListAsync(Api.Sign("{'ledgerId':'ledger','readAs':['alice','bank']}"), "'limit':3,'archived':true"));

        var page = await server.ResultAsync("bob", "v1/contracts", "{'templateId':'Test:Offer','archived':true}");
        Assert.Equal(("0000000000000012", "0000000000000012", "bob"), ((string)page["offset"], (string)page["contracts"][0]["archivedOffset"], (string)page["contracts"][0]["payload"]["buyer"]));

        async Task<string> ListAsync(string party, string members)
        {
            var pages = new List<string>();
            for (string before = "null"; pages.Count == 0 || before != "null";)
            {
                var result = await server.ResultAsync(party, "v1/contracts", $"{{'templateId':'Test:Offer',{members},'before':{before}}}");
                pages.Add(string.Join(' ', result["contracts"].AsArray().Select(contract => (string)contract["contractId"])));
                before = Api.Text(result["next"]);
            }

            return string.Join('|', pages);
        }
    }

    [Theory]
    [InlineData(null, "", 401)]
    [InlineData("alice", ",'readers':['bob']", 403)]
    [InlineData("alice", ",'limit':0", 400)]
    [InlineData("alice", ",'limit':257", 400)]
    [InlineData("alice", ",'before':'soon'", 400)]
    [InlineData("alice", ",'before':'#999999:0','archived':true", 200)]
    public async Task AListingChecksItsRequest(string? party, string members, int status)
    {
        await using var server = await Server.StartAsync();
        Assert.Equal(status, await server.StatusAsync(party, "v1/contracts", $"{{'templateId':'Test:Offer'{members}}}"));
    }

    [Fact]
    public async Task TemplatesAreDescribedToAnyValidToken()
    {
        await using var server = await Server.StartAsync();
        var templates = (await server.ResultAsync("eve", "v1/templates")).AsArray().ToDictionary(template => (string)template["templateId"]);
        Assert.Equal((6, 401), (templates.Count, await server.StatusAsync(null, "v1/templates")));

        var (account, offer) = (templates["p:Test:Account"], templates["p:Test:Offer"]);
        Assert.Equal(["Credit True", "Pay True", "Ask False", "Archive True"], account["choices"].AsArray().Select(choice => $"{choice["name"]} {(bool)choice["consuming"]}"));
        Assert.Equal("{'type':'object','properties':{'payee':{'type':'string'},'amount':{'type':'string','format':'decimal'}},'required':['payee','amount']}", Api.Text(account["choices"][1]["argument"]));
        Assert.Equal(("{'$ref':'#/$defs/Offer'}", "['seller','buyer']"), (Api.Text(offer["payload"]), Api.Text(offer["$defs"]["Offer"]["required"])));
        Assert.Equal("{'anyOf':[{'type':'string','format':'party'},{'type':'null'}]}", Api.Text(offer["$defs"]["Offer"]["properties"]["auditor"]));
    }

    [Fact]
    public async Task ALedgerMakesTokensThatItsApiAccepts()
    {
        await using var server = await Server.StartAsync("JwtIssuer=us", "JwtAudience=them");
        const string Offer = "{'templateId':'Test:Offer','payload':{'seller':'alice','buyer':'bob'}}";
        Assert.Equal((200, 403), (await server.StatusAsync(server.Ledger.CreateToken(Alice), "v1/create", Offer), await server.StatusAsync(server.Ledger.CreateToken(Bob), "v1/create", Offer)));

        var token = new Microsoft.IdentityModel.JsonWebTokens.JsonWebToken(server.Ledger.CreateToken(Alice, TimeSpan.FromHours(1)));
        Assert.InRange((token.ValidTo - DateTime.UtcNow).TotalMinutes, 50, 61);

        using var secretless = new ContractLedger(new() { Database = LedgerOptions.InMemory });
        Assert.Contains("Ledger:JwtSecret", Assert.Throws<LedgerException>(() => secretless.CreateToken(Alice)).Message);
    }
}
