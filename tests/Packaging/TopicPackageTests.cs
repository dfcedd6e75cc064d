namespace Tickwire.Tests;

[Collection(nameof(SharedWorkspace))]
public class TopicPackageTests(Workspace workspace)
{
    private const string Printed = "// > ";

    [Theory]
    [InlineData("streaming-groups.md", "Streaming", "DevCluster")]
    [InlineData("gateway-topics.md", "Gateway.Topics")]
    public void TheManualsProgramPrintsWhatItsCommentsSayFromItsPackagesAlone(string page, params string[] packages)
    {
        string program = Manual.Blocks(page, "csharp")[0];
        string folder = workspace.AddProject($"Uses{packages[0]}", string.Concat(packages.Select(workspace.ReferenceTo)), program);
        var expected = program.Split('\n').Where(line => line.StartsWith(Printed, StringComparison.Ordinal)).Select(line => line[Printed.Length..]);

        Assert.Equal(expected, Shell.Succeed(folder, "dotnet", "run").ReplaceLineEndings("\n").TrimEnd().Split('\n'));
    }
}
