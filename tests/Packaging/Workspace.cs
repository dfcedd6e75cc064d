using System.Runtime.InteropServices;

namespace Tickwire.Tests;

/// <summary>A folder outside the checkout, with a copy of the sources and the packages made from them.</summary>
public sealed class Workspace : IDisposable
{
    private const string Schema = """
        { "name": "Ping", "type": "data", "validVersions": "0", "flexibleVersions": "0+", "fields": [ { "name": "Hosts", "type": "[]string", "versions": "0+", "about": "Größe" } ] }
        """;

    private const string Dictionary = """
        <fix major="5" minor="0">
          <messages><message name="Order" msgtype="D"><group name="NoSides"><field name="Side" /></group></message><message name="Quote" msgtype="S" /></messages>
          <fields><field number="552" name="NoSides" type="NUMINGROUP" /><field number="54" name="Side" type="CHAR"><value enum="1" description="BUY" /></field></fields>
        </fix>
        """;

    private const string Transport = """
        <fix type="FIXT" major="1" minor="1"><header><field name="MsgSeqNum" required="Y" /></header><fields><field number="34" name="MsgSeqNum" type="SEQNUM" /></fields></fix>
        """;

    // A version of its own, so that no package in a cache can stand in for the one just made.
    private readonly string _version = $"0.1.0-test{DateTime.UtcNow.Ticks}";

    public Workspace()
    {
        Root = Directory.CreateTempSubdirectory("tickwire ").FullName;
        var sources = Directory.EnumerateFiles(Repository.Root).Concat(((string[])["src", "schemas"]).SelectMany(folder => Directory.EnumerateFiles(Path.Combine(Repository.Root, folder), "*", SearchOption.AllDirectories)));
        foreach (string path in sources.Select(path => Path.GetRelativePath(Repository.Root, path)).Where(path => !path.Split(Path.DirectorySeparatorChar).Intersect(["bin", "obj", "node_modules"]).Any()))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Root, "clone", path)));
            File.Copy(Path.Combine(Repository.Root, path), Path.Combine(Root, "clone", path));
        }

        // One build packs them all. The analyzers have seen these sources in the solution's own.
        var projects = Directory.GetFiles(Path.Combine(Root, "clone", "src"), "*.csproj", SearchOption.AllDirectories)
            .Where(path => HasNode || Path.GetFileName(path) != "Tickwire.Dashboard.csproj").Select(path => $"""<Project Path="{Path.GetRelativePath(Root, path)}" />""");
        File.WriteAllText(Path.Combine(Root, "Product.slnx"), $"<Solution>{string.Concat(projects)}</Solution>");
        Shell.Succeed(Root, "dotnet", "pack", "Product.slnx", "-o", "packages", $"-p:Version={_version}", "-p:RunAnalyzers=false");
    }

    /// <summary>Whether the dashboard can be packed.</summary>
    public static bool HasNode => Shell.Has("npm") || Shell.Has("npm.cmd");

    public string Root { get; }

    public string Package => Path.Combine(Root, "packages", $"Tickwire.{_version}.nupkg");

    public string PackageReference => $"""<ItemGroup><PackageReference Include="Tickwire" Version="{_version}" /></ItemGroup>""";

    /// <summary>Gives the XML that references a runtime of the product, and nothing else.</summary>
    public string ReferenceTo(string runtime) => PackageReference.Replace("Tickwire", $"Tickwire.{runtime}", StringComparison.Ordinal);

    /// <summary>Publishes a project with Native AOT, and gives the program's path.</summary>
    public static string PublishNative(string folder)
    {
        Needs.That(!OperatingSystem.IsWindows() && (Shell.Has("clang") || Shell.Has("gcc")), "clang or gcc, to link a native program");
        Shell.Succeed(folder, "dotnet", "publish", "-r", RuntimeInformation.RuntimeIdentifier, "-p:PublishAot=true", "-p:TrimmerSingleWarn=false", "-o", "out");
        Assert.False(File.Exists(Path.Combine(folder, "out", "Tickwire.dll")));
        return Path.Combine(folder, "out", Path.GetFileName(folder));
    }

    /// <summary>Makes a project that has the given XML in its project file, and a schema and a dictionary saved as UTF-16.</summary>
    public string AddProject(string name, string xml, string program = null, string sdk = "Microsoft.NET.Sdk")
    {
        string folder = Directory.CreateDirectory(Path.Combine(Root, name)).FullName;
        File.WriteAllText(Path.Combine(folder, name + ".csproj"), $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>{(program is null ? "Library" : "Exe")}</OutputType>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <RestoreAdditionalProjectSources>{Path.Combine(Root, "packages")}</RestoreAdditionalProjectSources>
              </PropertyGroup>
              {xml}
            </Project>
            """);
        File.WriteAllText(Path.Combine(folder, "Ping.json"), Schema, System.Text.Encoding.Unicode);
        File.WriteAllText(Path.Combine(folder, "Orders.xml"), Dictionary, System.Text.Encoding.Unicode);
        File.WriteAllText(Path.Combine(folder, "Session.xml"), Transport);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), program);
        return folder;
    }

    public void Dispose()
    {
        string cache = Shell.Succeed(Root, "dotnet", "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        var ids = Directory.EnumerateFiles(Path.Combine(Root, "packages"), "*.nupkg").Select(path => Path.GetFileName(path).Replace($".{_version}.nupkg", "", StringComparison.Ordinal).ToLowerInvariant());
        foreach (string package in ids.Select(id => Path.Combine(cache, id, _version)).Where(Directory.Exists))
        {
            Directory.Delete(package, recursive: true);
        }

        // On Windows the compiler server may still hold the generator's file.
        _ = Record.Exception(() => Directory.Delete(Root, recursive: true));
    }

    /// <summary>Installs the tool, and gives its path.</summary>
    public string InstallTool()
    {
        Shell.Succeed(Root, "dotnet", "tool", "install", "Tickwire.Cli", "--tool-path", "tools", "--source", "packages", "--version", _version);
        return Path.Combine(Root, "tools", "tickwire");
    }

    /// <summary>Packs a library that depends on Tickwire, and gives the XML that references it.</summary>
    public string PackLibrary()
    {
        Shell.Succeed(AddProject("Packed", PackageReference), "dotnet", "pack", "-o", "../packages", $"-p:Version={_version}");
        return PackageReference.Replace("Tickwire", "Packed", StringComparison.Ordinal);
    }
}
