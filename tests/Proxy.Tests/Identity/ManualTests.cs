using System.Text.RegularExpressions;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

/// <summary>Holds docs/proxy-security.md to what the proxy does.</summary>
public class ManualTests
{
    [SkippableFact]
    public async Task TheWalkthroughPrintsWhatItsCommentsSay()
    {
        Needs.That(Shell.Has("sh") && Shell.Has("curl") && Shell.Has("kcat"), "curl and kcat");
        await using var stage = await Stage.EmbeddedAsync(
            "GATEWAY_SECURITY_PROTOCOL=SASL_PLAINTEXT", LoginRig.Secret, "GATEWAY_AUTHENTICATION_TIMEOUT_MS=0", "GATEWAY_ADMIN_API_USERS=[{username: admin, password: word, admin: true}]");
        string script = Blocks("sh").Single()
            .Replace("localhost:8888", stage.Front.Proxy.AdminAddress.Authority)
            .Replace("-b 127.0.0.1:6969", $"-F /dev/null -q -X fetch.wait.max.ms=20 -b {stage.BootstrapServers}");

        var (exitCode, output) = Shell.Run(Repository.Root, "sh", "-ec", $"PASSWORD=word\nexec 2>/dev/null\n{script}");

        Assert.Equal(script.Split("# > ").Skip(1).Select(rest => rest.Split('\n')[0]), output.Trim().Split('\n'));
        Assert.Equal(0, exitCode);
    }

    [Fact]
    public void EachSetOfVariablesIsTakenWhole()
    {
        Assert.NotEmpty(Blocks("yaml"));
        Assert.All(Blocks("yaml"), block =>
            Assert.Empty(SettingsTests.Read([.. Yaml.Parse(block).EnumerateObject().Select(variable => $"{variable.Name}={variable.Value}")]).IgnoredVariables));
    }

    private static string[] Blocks(string language) =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", "proxy-security.md")), $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value)];
}
