using System.Collections.Concurrent;

namespace Tickwire.Tests;

public class ProcessTests
{
    [SkippableTheory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task KilledUnderLoadItKeepsEveryAcknowledgedTransactionWholeAndBooksEachExecutionOnce(string kind)
    {
        using var database = new Database(kind);
        var acknowledged = new ConcurrentBag<(string Step, string Id)>();

        // The longer rounds span a beat of the trigger's.
        foreach (int milliseconds in (int[])[100, 3000, 400, 2500])
        {
            await using var doomed = await SampleProcess.StartAsync(database);
            int before = acknowledged.Count;
            var load = Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Record.ExceptionAsync(() => WorkAsync(doomed, acknowledged))));
            await UntilAsync(() => Task.FromResult(acknowledged.Count > before + 24));
            await Task.Delay(milliseconds);
            doomed.Kill();
            Assert.All(await load, error => Assert.IsType<HttpRequestException>(error, exactMatch: false));
        }

        await using var sample = await SampleProcess.StartAsync(database);
        var executed = (await sample.ActiveAsync("Execution")).Select(contract => (string)contract["payload"]["report"]["orderID"]).ToList();
        await UntilAsync(async () => Booked(await InstructionsAsync(sample, "ProposeBilateralAllocation")).Count >= executed.Count);
        var (proposed, affirmed) = (await InstructionsAsync(sample, "ProposeBilateralAllocation"), (await InstructionsAsync(sample, "BilateralAllocation")).ConvertAll(IdOf));
        Assert.Equal(executed.Order(), Booked(proposed).Order());
        Assert.Subset(executed.ToHashSet(), Acknowledged("executed"));
        Assert.Subset(affirmed.ToHashSet(), Acknowledged("affirmed"));

        // Half of an Affirm would leave both its contracts, or neither.
        Assert.Distinct(proposed.Select(IdOf).Concat(affirmed));
        Assert.Subset(proposed.Select(IdOf).Concat(affirmed).ToHashSet(), Acknowledged("proposed"));

        HashSet<string> Acknowledged(string step) => [.. acknowledged.Where(entry => entry.Step == step).Select(entry => entry.Id)];

        static string IdOf(JsonNode instruction) => (string)instruction["allocID"];

        static List<string> Booked(List<JsonNode> instructions) => [.. instructions.SelectMany(instruction => instruction["ordAllocGrp"].AsArray()).Select(order => (string)order["orderID"])];
    }

    [SkippableFact]
    public async Task OfFiftyAffirmsAcrossTwoProcessesOneWins()
    {
        using var database = new Database("postgres");
        var (starting, other) = (SampleProcess.StartAsync(database), SampleProcess.StartAsync(database));
        await using SampleProcess first = await starting, second = await other;
        for (int round = 1; round <= 5; round++)
        {
            string affirm = SampleProcess.Affirm(await first.ResultAsync("client", "v1/create", SampleProcess.Proposal("race")));
            int[] statuses = await Task.WhenAll(Enumerable.Range(0, 50).Select(racer => (racer % 2 == 0 ? first : second).StatusAsync("broker", "v1/exercise", affirm)));
            Assert.Equal((1, 49, round), (statuses.Count(status => status == 200), statuses.Count(status => status == 409), (await second.ActiveAsync("BilateralAllocation")).Count));
        }
    }

    private static async Task<List<JsonNode>> InstructionsAsync(SampleProcess sample, string template) => [.. (await sample.ActiveAsync(template)).Select(contract => contract["payload"]["instruction"])];

    private static async Task WorkAsync(SampleProcess sample, ConcurrentBag<(string, string)> acknowledged)
    {
        while (true)
        {
            string id = Guid.NewGuid().ToString();
            await sample.ResultAsync("broker", "v1/create", SampleProcess.Execution(id));
            acknowledged.Add(("executed", id));
            var proposal = await sample.ResultAsync("client", "v1/create", SampleProcess.Proposal(id));
            acknowledged.Add(("proposed", id));
            await sample.ResultAsync("broker", "v1/exercise", SampleProcess.Affirm(proposal));
            acknowledged.Add(("affirmed", id));
        }
    }
}
