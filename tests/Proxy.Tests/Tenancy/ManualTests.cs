using System.Text.RegularExpressions;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Tenancy;

/// <summary>Holds docs/proxy-virtual-clusters.md to what the proxy does.</summary>
public class ManualTests
{
    [SkippableFact]
    public async Task TheCallsPrintWhatTheirCommentsSay()
    {
        new KafkaPython().Require();
        Needs.That(Shell.Has("sh") && Shell.Has("curl") && Shell.Has("kcat"), "curl and kcat");
        using var folder = new Scratch();
        await using var stage = await Stage.EmbeddedAsync([.. Entrance.Variables, "GATEWAY_ADMIN_API_USERS=[{username: admin, password: word, admin: true}]"]);
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "proxy-virtual-clusters.md"));
        string script = string.Concat(page.Split("```sh\n").Skip(1).Select(block => block.Split("```")[0]))
            .Replace("localhost:8888", stage.Front.Proxy.AdminAddress.Authority)
            .Replace("127.0.0.1:6969", stage.BootstrapServers)
            .Replace("kcat -b", "kcat -q -F /dev/null -X fetch.wait.max.ms=20 -b")
            .Replace("python3", KafkaPython.Python);

        string printed = Shell.Succeed(folder.Root, "sh", "-ec", $"PASSWORD=word\n{script}");

        // Lines that start with '%' are kcat's own warnings.
        Assert.Equal(Regex.Matches(script, "# > (.*)").Select(line => line.Groups[1].Value), printed.Trim().Split('\n').Where(line => !line.StartsWith('%')));
    }
}
