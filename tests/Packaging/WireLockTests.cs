using System.IO.Compression;
using System.Text;

namespace Tickwire.Tests;

/// <summary>Packing is slow, so the tests that use the package share one.</summary>
[CollectionDefinition(nameof(SharedWorkspace))]
public class SharedWorkspace : ICollectionFixture<Workspace>;

[Collection(nameof(SharedWorkspace))]
public class WireLockTests(Workspace workspace)
{
    private const string Update = "-t:UpdateWireLock";
    private const string Accept = "-p:AcceptWireBreaks=true";

    [Fact]
    public void ThePackageCarriesTheCodeFixes()
    {
        using var package = ZipFile.OpenRead(workspace.Package);
        Assert.Contains(package.Entries, entry => entry.FullName == "analyzers/dotnet/cs/Tickwire.CodeFixes.dll");
    }

    [Fact]
    public void OneCommandKeepsTheLockAndAcceptsNoBreakUnasked()
    {
        string folder = workspace.AddProject("Locked", workspace.PackageReference + """<ItemGroup><KafkaSchema Include="Ping.json" Namespace="Acme" /></ItemGroup>""");
        string path = Path.Combine(folder, "wire.lock");
        File.WriteAllText(Path.Combine(folder, ".globalconfig"), "is_global = true\ndotnet_diagnostic.TW3111.severity = error\n");

        Declare("long Größe, decimal Price");
        Shell.Succeed(folder, "dotnet", "restore");
        Succeed(Update, "-p:RunAnalyzers=false");
        string first = File.ReadAllText(path);
        Assert.Contains("struct Trade\n  field 0 Größe long json \"größe\"\n  field 1 Price decimal json \"price\"\n", first);
        Assert.Contains("schema Acme.Ping Data versions 0 flexible 0\n", first);

        File.WriteAllText(path, first.ReplaceLineEndings("\r\n") + "# Reviewed\r\n", Encoding.Unicode);
        byte[] saved = File.ReadAllBytes(path);
        Assert.Contains("is up to date", Succeed(Update));
        Assert.Contains("is up to date", Succeed(Update));

        Declare("int Größe");
        Assert.Matches(@"Program.cs\(1,\d+\): error TW3103", Fail(Update));
        Assert.Equal(saved, File.ReadAllBytes(path));

        Declare("long Größe");
        Assert.Contains("wire.lock(6,1): error TW3104", Fail());
        Succeed(Update);
        Succeed();

        Declare("int Größe");
        Succeed(Update, Accept);
        Assert.Contains("  field 0 Größe int json \"größe\"\n  retired 1 Price decimal", File.ReadAllText(path));

        Declare("int Größe, [Tickwire.Tag(2)] decimal Fee");
        Assert.Contains("error TW3111", Fail());

        File.WriteAllText(path, "format 2\n");
        Assert.Contains("wire.lock(1,1): error TW3101", Fail(Update, Accept));
        Assert.Equal("format 2\n", File.ReadAllText(path));

        void Declare(string fields) => File.WriteAllText(Path.Combine(folder, "Program.cs"), $"[Tickwire.Struct] partial record Trade({fields});");

        string Succeed(params string[] arguments) => Build(arguments, succeeds: true);

        string Fail(params string[] arguments) => Build(arguments, succeeds: false);

        string Build(string[] arguments, bool succeeds)
        {
            var (exitCode, output) = Shell.Run(folder, "dotnet", ["build", "--no-restore", "-warnaserror", .. arguments]);
            Assert.True(exitCode == 0 == succeeds, output);
            return output;
        }
    }
}
