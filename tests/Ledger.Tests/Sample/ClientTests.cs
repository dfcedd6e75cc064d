namespace Tickwire.Tests;

/// <summary>Programs that are not ours, against the sample.</summary>
public class ClientTests
{
    private static readonly string DamlClient = Path.Combine(Repository.Root, "tests", "Ledger.Tests", "DamlClient");

    [SkippableFact]
    public async Task DamlsOwnClientCreatesExercisesQueriesAndStreams()
    {
        NeedsTheClient();
        using var database = new Database("sqlite");
        await using var sample = await SampleProcess.StartAsync(database);
        Assert.EndsWith("allocations passed", Shell.Succeed(DamlClient, "node", "allocations.js", sample.Address.ToString(), Api.Secret).TrimEnd());
    }

    [SkippableFact]
    public async Task DamlsOwnClientUsesKeys()
    {
        NeedsTheClient();
        await using var server = await Server.StartAsync();
        Assert.EndsWith("keys passed", (await Task.Run(() => Shell.Succeed(DamlClient, "node", "keys.js", server.Address.ToString(), Api.Secret))).TrimEnd());
    }

    [SkippableFact]
    public async Task TheNotebooksCellsRun()
    {
        Needs.That(Shell.Has("python3"), "Python");
        using var database = new Database("sqlite");
        await using var sample = await SampleProcess.StartAsync(database);
        var cells = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "samples", "Allocations", "allocations.ipynb")))["cells"].AsArray()
            .Where(cell => (string)cell["cell_type"] == "code").Select(cell => string.Concat(cell["source"].AsArray()));
        string settings = $"import os; os.environ.update(LEDGER_URL='{sample.Address.OriginalString}', Ledger__JwtSecret='{Api.Secret}', no_proxy='*')";
        Assert.Equal(
            ["The client sees 9 and a stranger 0", "Authority: Creating Main:Execution needs the authority of 'broker'.", "Accepted Compared", "Ready to book, with the same quantity: True"],
            Shell.Succeed(Repository.Root, "python3", "-c", string.Join('\n', cells.Prepend(settings))).TrimEnd().Split(Environment.NewLine));
    }

    private static void NeedsTheClient() => Needs.That(Shell.Has("node") && Directory.Exists(Path.Combine(DamlClient, "node_modules")), "Node, and npm ci in tests/Ledger.Tests/DamlClient");
}
