using System.IO.Compression;

namespace Tickwire.Tests;

[Collection(nameof(SharedWorkspace))]
public class PackageTests(Workspace workspace)
{
    private const string Schemas = """
        <ItemGroup>
          <KafkaSchema Include="*.json" Namespace="Acme.Protocol" />
          <KafkaSchema Include="Ping.json" Namespace="Acme.Again" />
          <FixDictionary Include="Orders.xml" Transport="Session.xml" Namespace="Acme.Fix" Messages="Order;
            S" Formats="Fix;Json" />
          <FixDictionary Include="Session.xml" Namespace="Acme.Session" />
        </ItemGroup>
        """;

    private static readonly string Expected = """
        Ping { Hosts = ["a"] } Trade { Price = 1.50, Venue = "XLON", Legs = [Leg { Size = 3 }] } 3
        {"venue":"XLON","legs":[{"size":3}]} a 3
        {"noSides":[{"side":"Buy"}]} 34 Buy
        """.ReplaceLineEndings();

    private const string Program = """
        using Tickwire;

        var ping = new Acme.Protocol.Ping { Hosts = ["a"] };
        var bytes = new byte[ping.SizeOf(0)];
        ping.Write(bytes, 0);
        var again = Acme.Again.KafkaMessages.Create("Ping");
        again.Read(bytes, 0);

        bytes = TaggedCodec.ToArray(new Trade { Price = 1.50m, Legs = [new(3)] });
        Console.WriteLine($"{again} {TaggedCodec.Read<Trade>(bytes)} {new Trade.View(bytes).Legs[0].Size}");

        var trade = JsonCodec.Read<Trade>("{\"legs\":[{\"size\":3}]}");
        var json = (System.Text.Json.Serialization.Metadata.JsonTypeInfo<Trade>)new System.Text.Json.JsonSerializerOptions { TypeInfoResolver = GeneratedStructs.Resolver }.GetTypeInfo(typeof(Trade));
        var box = MessagePackCodec.Read<Box<Trade>>(MessagePackCodec.ToArray(new Box<Trade>(trade, ping)));
        Console.WriteLine($"{System.Text.Json.JsonSerializer.Serialize(box.Value, json)} {box.Ping.Hosts[0]} {Trade.Metadata.Fields.Count}");

        bytes = FixCodec.ToArray(new Acme.Fix.Order { NoSides = [new() { Side = Acme.Fix.Side.Buy }] });
        Console.WriteLine($"{FixCodec.Read<Acme.Fix.Order>(bytes).ToJson()} {Acme.Fix.FixMessages.Validate(bytes)?.Tag} {FixCodec.Read<Cross>(bytes).Sides[0].Side}");

        [Struct, FixMessage("D")]
        partial record Cross([FixGroup(552)] Acme.Fix.Order.NoSidesGroup[] Sides);

        [Struct]
        partial class Trade
        {
            public partial decimal Price { get; set; }
            public partial string Venue { get; set; } = "XLON";
            public required List<Leg> Legs { get; init; }
        }

        [Struct]
        partial record Leg(int Size);

        [Struct]
        partial record Box<T>(T Value, Acme.Protocol.Ping Ping);
        """;

    [Fact]
    public void ThePackageCarriesTheCompilerAndItsItems()
    {
        using var package = ZipFile.OpenRead(workspace.Package);
        Assert.Superset(
            new HashSet<string> { "lib/net10.0/Tickwire.dll", "lib/net10.0/Tickwire.xml", "analyzers/dotnet/cs/Tickwire.Generators.dll", "analyzers/dotnet/cs/Tickwire.Analyzers.dll", "buildTransitive/Tickwire.targets" },
            package.Entries.Select(entry => entry.FullName).ToHashSet());
    }

    [Fact]
    public void AProjectRunsFromThePackageAndSeesEditsToItsSchemas()
    {
        string folder = workspace.AddProject("Direct", workspace.PackageReference + Schemas, Program);
        Assert.Contains(Expected, Shell.Succeed(folder, "dotnet", "run"));

        File.WriteAllText(Path.Combine(folder, "Bad.json"), "{\n  \"nmae\": \"Bad\", \"type\": \"data\", \"validVersions\": \"none\" }");
        Assert.Contains("Bad.json(2,3): error TW1003", Shell.Run(folder, "dotnet", "build", "--no-restore").Output);
    }

    [Fact]
    public void AMissingSchemaIsTheOnlyError()
    {
        string folder = workspace.AddProject("Missing", workspace.PackageReference + Schemas + """<ItemGroup><KafkaSchema Include="Gone.json" /></ItemGroup>""", Program);
        var (exitCode, output) = Shell.Run(folder, "dotnet", "build");
        Assert.NotEqual(0, exitCode);
        Assert.Matches("error TW1001: .*Gone.json' does not exist", output);
        Assert.Contains("1 Error(s)", output);
    }

    [Fact]
    public void ItWorksThroughAProjectThatReferencesIt()
    {
        workspace.AddProject("Library", workspace.PackageReference);
        string folder = workspace.AddProject("ThroughProject", """<ItemGroup><ProjectReference Include="../Library/Library.csproj" /></ItemGroup>""" + Schemas, Program);
        Assert.Contains(Expected, Shell.Succeed(folder, "dotnet", "run"));
    }

    [Fact]
    public void ItWorksThroughAPackageThatDependsOnIt() =>
        Assert.Contains(Expected, Shell.Succeed(workspace.AddProject("ThroughPackage", workspace.PackLibrary() + Schemas, Program), "dotnet", "run"));

    [Fact]
    public void ItWorksFromACloneByOneLine() =>
        Assert.Contains(Expected, Shell.Succeed(workspace.AddProject("FromClone", """<Import Project="../clone/Tickwire.props" />""" + Schemas, Program), "dotnet", "run"));

    [SkippableFact]
    public void ItPublishesWithNativeAotWithoutAWarning()
    {
        string folder = workspace.AddProject("Native", workspace.PackageReference + Schemas, Program);
        Assert.Contains(Expected, Shell.Succeed(folder, Workspace.PublishNative(folder)));
    }
}
