using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Tickwire.Tests;

/// <summary>samples/Allocations as a process of its own, which is killed when this is disposed.</summary>
internal sealed class SampleProcess(Process process, Uri address) : Api(address)
{
    public const string Parties = "[{'partyID':'client','partyIDSource':'LEI','partyRole':'ClientID'},{'partyID':'broker','partyIDSource':'LEI','partyRole':'ExecutingFirm'}]";

    public static string Execution(string order) =>
        $"{{'templateId':'Main:Execution','payload':{{'broker':'broker','report':{{'orderID':'{order}','parties':{Parties},'ordStatus':'Filled','tradeDate':'2019-09-10','avgPx':99.5,'cumQty':10}}}}}}";

    public static string Proposal(string id) => $$$"""
        {'templateId':'Main:ProposeBilateralAllocation','payload':{'initiator':'client','responder':'broker','instruction':{'allocID':'{{{id}}}','allocTransType':'New','allocType':'Preliminary',
         'ordAllocGrp':[],'side':'Buy','instrument':['BARC','GB0031348658','ISIN'],'avgPx':1,'quantity':5,'tradeDate':'2019-09-10','settlDate':'2019-09-12','allocGrp':[['A',1,5,{{{Parties}}},5,5,'GBX']] } } }
        """;

    public static string Affirm(JsonNode proposal) => $"{{'templateId':'Main:ProposeBilateralAllocation','contractId':'{proposal["contractId"]}','choice':'Affirm','argument':{{}}}}";

    public static async Task<SampleProcess> StartAsync(Database database, params string[] settings)
    {
        var process = Process.Start(new ProcessStartInfo("dotnet", ["Allocations.dll", "--urls", "http://127.0.0.1:0", "--Feed:Enabled=false", .. settings])
        {
            WorkingDirectory = AppContext.BaseDirectory,
            RedirectStandardOutput = true,
            Environment = { ["Ledger__Database"] = database.Setting, ["Ledger__JwtSecret"] = Secret },
        });
        var listening = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        process.OutputDataReceived += (_, line) => _ = line.Data is null ? listening.TrySetCanceled() : Regex.Match(line.Data, @"(?<=listening on: )http://127\.0\.0\.1:\d+") is { Success: true } url && listening.TrySetResult(url.Value);
        process.BeginOutputReadLine();
        return new SampleProcess(process, new Uri(await listening.Task.WaitAsync(Patience * 2))) { LedgerId = "allocs" };
    }

    public async Task<JsonArray> ActiveAsync(string template) => (await ResultAsync("client", "v1/query", $"{{'templateIds':['Main:{template}']}}")).AsArray();

    public void Kill() => process.Kill();

    public override async ValueTask DisposeAsync()
    {
        Kill();
        await process.WaitForExitAsync();
        process.Dispose();
        await base.DisposeAsync();
    }
}
