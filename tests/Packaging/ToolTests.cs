namespace Tickwire.Tests;

[Collection(nameof(SharedWorkspace))]
public class ToolTests(Workspace workspace)
{
    [Fact]
    public void TheToolInstallsAndDecodesALog()
    {
        string tool = workspace.InstallTool(), log = Path.Combine(workspace.Root, "fix.log");
        File.WriteAllText(log, "12:00:01 IN 8=FIXT.1.1|9=16|35=P|70=A1|87=0|10=055|\r\nLogout\r\n");
        var (exitCode, output) = Shell.Run(workspace.Root, tool, "fix", "decode", "--dictionary", Path.Combine(Repository.Root, "schemas", "fix", "Allocations.xml"), log);
        Assert.Contains("AllocStatus (87) = 0 (ACCEPTED)", output);
        Assert.Contains("line 2: it holds no FIX message", output);
        Assert.Equal(1, exitCode);
    }
}
