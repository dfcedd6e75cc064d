namespace Tickwire.Tests;

public class RouteTests
{
    public const string NewAccount = "'templateId':'Test:Account','payload':{'issuer':'bank','owner':'alice','number':'1','balance':10}";

    private const string ByKey = "'templateId':'#any:Test:Account','key':{'_1':'bank','_2':'1'}";
    private const string Shown = "'templateId':'p:Test:Account','contractId':'#0:0','signatories':['bank'],'observers':['alice'],'agreementText':'',"
        + "'payload':{'issuer':'bank','owner':'alice','number':'1','balance':'10.0'},'key':{'_1':'bank','_2':'1'}";

    [Fact]
    public async Task AContractIsCreatedFetchedQueriedAndExercised()
    {
        await using var api = await Server.StartAsync();
        Assert.Equal($"{{{Shown},'completionOffset':'0000000000000000'}}", Api.Text(await api.ResultAsync("bank", "v1/create", $"{{{NewAccount}}}")));
        Assert.Equal($"{{{Shown}}}", Api.Text(await api.ResultAsync("alice", "v1/fetch", $"{{{ByKey}}}")));
        Assert.Equal($"{{{Shown}}}", Api.Text(await api.ResultAsync("alice", "v1/fetch", "{'templateId':'p:Test:Account','contractId':'#0:0'}")));
        Assert.Equal(($"[{{{Shown}}}]", "[]"), (Api.Text(await api.ResultAsync("alice", "v1/query")), Api.Text(await api.ResultAsync("eve", "v1/query"))));
        Assert.Equal((null, null), (await api.ResultAsync("eve", "v1/fetch", $"{{{ByKey}}}"), await api.ResultAsync("alice", "v1/fetch", "{'templateId':'Test:Account','contractId':'nonsense'}")));

        var paid = await api.ResultAsync("alice", "v1/exercise", $"{{{ByKey},'choice':'Pay','argument':['1','2.5']}}");
        Assert.Equal(("{'_1':'#1:1','_2':'#1:3'}", "0000000000000001"), (Api.Text(paid["exerciseResult"]), (string)paid["completionOffset"]));
        Assert.Equal(["archived", "created", "archived", "created"], paid["events"].AsArray().Select(change => change.AsObject().Single().Key));
        Assert.Equal(
            "{'exerciseResult':{},'events':[{'archived':{'templateId':'p:Test:Account','contractId':'#1:3'}}],'completionOffset':'0000000000000002'}",
            Api.Text(await api.ResultAsync("bank", "v1/exercise", "{'templateId':'Test:Account','contractId':'#1:3','choice':'Archive','argument':{}}")));
        Assert.Equal("#3:2", (string)(await api.ResultAsync("bank", "v1/create-and-exercise", $"{{{NewAccount},'choice':'Credit','argument':{{'amount':1}}}}"))["exerciseResult"]);
    }

    [Fact]
    public async Task TheNotebooksRoutesKeepTheirShapes()
    {
        await using var api = await Server.StartAsync();
        const string Offer = "{'moduleName':'Test','entityName':'Offer'}";
        Assert.Equal("[{'offset':'','workflowId':'','activeContracts':[]}]", Api.Text(await api.ResultAsync("bob", "contracts/search")));
        await api.ResultAsync("alice", "command/create", $"{{'templateId':{Offer},'argument':{{'seller':'alice','buyer':'bob','auditor':null}}}}");
        Assert.Equal(
            "[{'offset':'','workflowId':'','activeContracts':[{'contractId':'#0:0','templateId':{'packageId':'p','moduleName':'Test','entityName':'Offer'},"
            + "'argument':{'seller':'alice','buyer':'bob','auditor':null},'witnessParties':['bob'],'agreementText':''}]},{'offset':'0000000000000000','workflowId':'','activeContracts':[]}]",
            Api.Text(await api.ResultAsync("bob", "contracts/search", $"{{'%templates':[{Offer}]}}")));
        Assert.Single((await api.ResultAsync("bob", "contracts/search", $"{{'%templates':[{Offer}],'seller':'eve'}}")).AsArray());
        Assert.Equal("Deal", (string)(await api.ResultAsync("bob", "command/exercise", $"{{'templateId':{Offer},'contractId':'#0:0','choice':'Accept','argument':{{}}}}"))["templateId"]["entityName"]);
    }

    [Fact]
    public async Task EachRefusalHasItsStatusAndItsCause()
    {
        await using var api = await Server.StartAsync("MaxBodyBytes=1000");
        await api.ResultAsync("bank", "v1/create", $"{{{NewAccount},'meta':{{'commandId':'first','workflowId':'any'}}}}");
        foreach (var (party, path, body, error) in new[]
        {
            ("alice", "v1/create", $"{{{NewAccount}}}", "403 Authority: Creating Test:Account needs the authority of 'bank'."),
            ("bank", "v1/create", $"{{{NewAccount}}}", "409 DuplicateKey"),
            ("bank", "v1/create", $"{{{NewAccount},'meta':{{'commandId':'first'}}}}", "409 DuplicateCommand"),
            ("bank", "v1/create", $"{{{NewAccount},'meta':{{'commandId':'first','deduplicationPeriod':{{'type':'Duration','durationInMillis':0}}}}}}", "409 DuplicateKey"),
            ("bank", "v1/create", $"{{{NewAccount},'meta':{{'commandId':'first','deduplicationPeriod':{{'type':'Offset','offset':'0'}}}}}}", "409 DuplicateKey"),
            ("bank", "v1/create", $"{{{NewAccount},'meta':{{'deduplicationPeriod':{{'durationInMillis':999999999999}}}}}}", "400 meta.deduplicationPeriod"),
            ("alice", "v1/create", $"{{{NewAccount},'meta':{{'actAs':['bank']}}}}", "403 The token may not act as 'bank'."),
            ("eve", "v1/query", "{'templateIds':['Test:Account'],'readers':['alice']}", "403 The token may not read as 'alice'."),
            ("eve", "v1/exercise", "{'templateId':'Test:Account','contractId':'#0:0','choice':'Ask'}", "409 ContractNotFound"),
            ("bank", "v1/exercise", $"{{{ByKey},'choice':'Credit','argument':{{'amount':-11}}}}", "400 Ensure"),
            ("bank", "v1/exercise", $"{{{ByKey},'choice':'Credit','argument':{{}}}}", "400 argument.amount is wrong: it is missing."),
            ("bank", "v1/exercise", $"{{{ByKey},'choice':'Steal'}}", "400 Test:Account has no choice 'Steal'"),
            ("bank", "v1/exercise", $"{{{ByKey},'contractId':'#0:0','choice':'Archive'}}", "400 The request must have a contractId or a key"),
            ("bank", "v1/fetch", "{'templateId':'Test:Club','key':['no party!',[]]}", "400 Faulted: A template's code threw FormatException."),
            ("bank", "v1/fetch", "{'templateId':'Test:Offer','key':1}", "400 The template Test:Offer has no key."),
            ("bank", "v1/create", "{'templateId':'Test:Deputy','payload':{}}", "400 No such template"),
            ("bank", "v1/create", "{'templateId':'Test:Offer'}", "400 payload is wrong"),
            ("bank", "v1/query", "{}", "400 The request must have a list of templateIds."),
            ("bank", "v1/query", "{'templateIds':5}", "400 The request has a value of the wrong type at $.templateIds."),
            ("bank", "v1/query", "{'a':1,'a':2}", "400 The request is not valid JSON"),
            ("bank", "v1/query", "['\\ud800']", "400 The request is not valid JSON"),
            ("bank", "v1/query", "{\n]", "400 The request is not valid JSON, at line 2"),
            ("bank", "v1/query", "{}".PadRight(1001), "413 The body is over the limit of 1000 bytes"),
            ("bank", "v1/create", null, "405"),
            ("bank", "v1/stream/query", null, "400 This route is a WebSocket."),
            ("bank", "v1/users", null, "404"),
        })
        {
            Assert.StartsWith(error, await api.ErrorAsync(party, path, body));
        }

        Assert.Equal("{'unknownTemplateIds':['Test:No']}", Api.Text((await api.SendAsync("bank", "v1/query", Api.Bytes("{'templateIds':['Test:No','Test:Offer']}")))["warnings"]));
        Assert.Equal((0, 200, 200), (await api.Ledger.GetOffsetAsync(), await api.StatusAsync(null, "livez"), await api.StatusAsync(null, "readyz")));
    }

    [Fact]
    public async Task TheOrderOfASetDoesNotMakeAnotherKey()
    {
        await using var api = await Server.StartAsync();
        await api.ResultAsync("alice", "v1/create", "{'templateId':'Test:Club','payload':[['alice',[1,2]]]}");
        Assert.StartsWith("409 DuplicateKey", await api.ErrorAsync("alice", "v1/create", "{'templateId':'Test:Club','payload':[['alice',[2,1]]]}"));
        Assert.NotNull(await api.Ledger.FetchAsync(Alice, Club.ByKey(new("alice", [2.0m, 1.00m]))));
    }

    [Fact]
    public async Task ABodyThatBreaksOffGetsAnErrorInJson()
    {
        await using var api = await Server.StartAsync();
        using var client = new System.Net.Sockets.TcpClient(api.Address.Host, api.Address.Port);
        await client.GetStream().WriteAsync(Api.Bytes($"POST /v1/create HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {api.TokenOf("bank")}\r\nTransfer-Encoding: chunked\r\n\r\nno chunk\r\n"));
        using var reply = new StreamReader(client.GetStream());
        Assert.Contains("{\"status\":400,\"errors\":[", await reply.ReadToEndAsync().WaitAsync(Patience));
    }

    [Fact]
    public async Task ABodyIsReadHoweverItsFileWasSaved()
    {
        await using var api = await Server.StartAsync();
        string text = $"// A note.\r\n{{{NewAccount} /* and another */ }}\r\n".Replace('\'', '"');
        foreach (var (number, encoding) in new[] { System.Text.Encoding.UTF8, System.Text.Encoding.Unicode, System.Text.Encoding.BigEndianUnicode }.Index())
        {
            var reply = await api.SendAsync("bank", "v1/create", [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\"1\"", $"\"größe {number}\""))]);
            Assert.Equal($"größe {number}", (string)reply["result"]["payload"]["number"]);
        }
    }

    [Fact]
    public async Task PartiesAreAllocatedByAnAdminAndKnownFromContracts()
    {
        await using var api = await Server.StartAsync();
        string admin = Api.Sign("{'ledgerId':'ledger','admin':true}");
        const string Carol = "{'identifierHint':'carol','displayName':'Carol <b>'}";
        await api.ResultAsync("bank", "v1/create", $"{{{NewAccount}}}");
        Assert.Equal((403, 200, 409), (await api.StatusAsync("bank", "v1/parties/allocate", Carol), await api.StatusAsync(admin, "v1/parties/allocate", Carol), await api.StatusAsync(admin, "v1/parties/allocate", Carol)));
        Assert.Equal("[{'identifier':'alice','isLocal':true},{'identifier':'bank','isLocal':true},{'identifier':'carol','isLocal':true,'displayName':'Carol <b>'}]", Api.Text(await api.ResultAsync(admin, "v1/parties")));
        Assert.Equal("{'status':200,'result':[{'identifier':'bank','isLocal':true}],'warnings':{'unknownParties':['who?']}}", Api.Text(await api.SendAsync("eve", "v1/parties", Api.Bytes("['bank','who?']"))));
        Assert.StartsWith("party-", (string)(await api.ResultAsync(admin, "v1/parties/allocate", "{}"))["identifier"]);
        Assert.Equal((403, 403), (await api.StatusAsync(admin, "v1/query"), await api.StatusAsync(admin, "v1/create", $"{{{NewAccount}}}")));
    }
}
