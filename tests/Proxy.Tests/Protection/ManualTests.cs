using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Protection;

/// <summary>Holds docs/proxy-encryption.md to what the proxy does.</summary>
public partial class ManualTests
{
    [SkippableFact]
    public async Task TheCallsPrintWhatTheirCommentsSay()
    {
        Needs.That(Shell.Has("sh") && Shell.Has("curl") && Shell.Has("kcat"), "curl and kcat");
        using var folder = new Scratch();
        await using var stage = await Stage.EmbeddedAsync($"GATEWAY_KEY_FILE={folder["keys.json"]}", "GATEWAY_ADMIN_API_USERS=[{username: admin, password: word, admin: true}]");
        string script = Blocks("sh")
            .Replace("localhost:8888", stage.Front.Proxy.AdminAddress.Authority)
            .Replace("-b 127.0.0.1:6969", $"-q -F /dev/null -b {stage.BootstrapServers}")
            .Replace(" -C ", " -C -X fetch.wait.max.ms=20 ");
        string expected = string.Join(@"\s*", Printed().Matches(script).Select(line => Regex.Escape(line.Groups[1].Value).Replace(@"\.\.\.", @"[\w-]+")));
        Assert.Matches($@"^{expected}\s*$", Shell.Succeed(folder.Root, "sh", "-ec", $"PASSWORD=word\n{script}"));
    }

    [Fact]
    public async Task AValueCanBeDecryptedFromTheDescriptionOfItsBytes()
    {
        await using var rig = await KeyedRig.StartAsync();
        var stored = await rig.StoreAsync("hush");
        byte[] header = stored.Envelope, master = Convert.FromBase64String((string)JsonNode.Parse(File.ReadAllText(rig.KeyFile))["keys"][0]["secret"]);
        byte[] serial = header[1..9], wrapped = header[17..65], part = header[67..];

        Assert.Equal([1, .. serial, 1, 0, 4, .. "main"u8, 48, 0, 0, 0, 1, .. wrapped[4..], 0, 1, 0, 0, 0, 0, 0], header);
        Assert.Equal(0xC1, stored.Value[0]);
        Assert.Equal("hush"u8, Open(Open(master, wrapped[4..16], wrapped[16..], "main"u8), [.. serial, 0, 0, 0, 0], stored.Value[1..], part));

        byte[] value = new byte[1024];
        Assert.Contains($"by {Item.Batch([await rig.StoreAsync(value)]).Length - Item.Batch([value]).Length} bytes", Page);

        static byte[] Open(byte[] key, byte[] nonce, byte[] sealedBytes, ReadOnlySpan<byte> associated)
        {
            using var cipher = new AesGcm(key, 16);
            byte[] plain = new byte[sealedBytes.Length - 16];
            cipher.Decrypt(nonce, sealedBytes.AsSpan(..^16), sealedBytes.AsSpan(^16), plain, associated);
            return plain;
        }
    }

    private static string Page => File.ReadAllText(Path.Combine(Repository.Root, "docs", "proxy-encryption.md"));

    internal static string Blocks(string language) => string.Concat(Regex.Matches(Page, $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline).Select(block => block.Groups[1].Value));

    [GeneratedRegex("# > (.*)")]
    private static partial Regex Printed();
}
