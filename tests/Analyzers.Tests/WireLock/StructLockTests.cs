using System.Globalization;
using Microsoft.CodeAnalysis;
using static Tickwire.Tests.Locks;

namespace Tickwire.Tests;

public class StructLockTests
{
    private const string Source = """
        [Struct, Subtype(typeof(Block), Name = "block")] partial class Trade
        {
            public required string Symbol { get; set; }
            public partial List<int> Lots { get; set; }
            public partial Side? Side { get; set; }
            public partial long Size { get; set; }
            // More
        }

        [Struct] partial class Block : Trade { public partial bool Dark { get; set; } }

        enum Side { Buy, Sell }
        """;

    private const string Size = "public partial long Size { get; set; }";

    private static readonly string Shipped = Code(Source).Update();

    [Theory]
    [InlineData("// More", "public partial string Venue { get; set; }")]
    [InlineData("long Size", "long? Size")]
    [InlineData("List<int>", "int[]")]
    [InlineData("public partial long Size", "[JsonPropertyName(\"size\")] public partial long Quantity")]
    [InlineData("public partial long Size", "public long Size")]
    [InlineData("Buy, Sell", "Sell = 1, Buy = 0, Short = 2")]
    [InlineData("// More", "[Struct] public partial record Leg(int Ratio);")]
    public void ACompatibleChangePasses(string from, string to)
    {
        var project = Changed(from, to);
        Assert.Empty(project.Diagnose());
        Assert.NotNull(project.Update());
    }

    [Theory]
    [InlineData(Size, "[Tag(9)] " + Size, "TW3102", "[Tag(3)] would keep it", "Code.cs: Size")]
    [InlineData("long Size", "int Size", "TW3103", "shipped as 'long' and is now 'int'", "Code.cs: Size")]
    [InlineData("List<int>", "List<int?>", "TW3103", "'list<int?>'", "Code.cs: Lots")]
    [InlineData("Side? Side", "Side Side", "TW3103", "may hold a null", "Code.cs: Side")]
    [InlineData("public required string Symbol { get; set; }", "[Tag(1)]", "TW3104", "readers require it", "wire.lock: field 0 Symbol string json \"symbol\" required")]
    [InlineData("long Size", "string Venue", "TW3105", "take it for 'Size'", "Code.cs: Venue")]
    [InlineData("long Size", "long Quantity", "TW3106", "[JsonPropertyName(\"size\")]", "Code.cs: Quantity")]
    [InlineData(Size, "[JsonIgnore] " + Size, "TW3106", "left out", "Code.cs: Size")]
    [InlineData("Sell", "Sell = 2", "TW3107", "shipped as 1 and is now 2", "Code.cs: Sell")]
    [InlineData("Sell", "Offer", "TW3107", "now named 'Offer'", "Code.cs: Offer")]
    [InlineData(", Sell", "", "TW3107", "is gone", "wire.lock: value 1 \"Sell\"")]
    [InlineData("enum Side", "enum Side : long", "TW3107", "now 'long'", "Code.cs: Side")]
    [InlineData("// More", "public required int Desk { get; set; }", "TW3108", "new and required", "Code.cs: Desk")]
    [InlineData("public partial long", "public required long", "TW3108", "now required", "Code.cs: Size")]
    [InlineData("required ", "partial ", "TW3108", "now optional", "Code.cs: Symbol")]
    [InlineData("\"block\"", "\"big\"", "TW3109", "now \"big\"", "Code.cs: Trade")]
    public void ABreakIsOneErrorOnItsLineAndNeedsTheSwitch(string from, string to, string id, string message, string place)
    {
        var project = Changed(from, to);
        Assert.Equal(place, project.Fails(id, message));
        Assert.Null(project.Update());
        Assert.Empty(Code(Source.Replace(from, to, StringComparison.Ordinal)).Locked(project.Update(acceptBreaks: true)).Diagnose(DiagnosticSeverity.Warning));
    }

    [Fact]
    public void ReorderedFieldsAreEachTold()
    {
        string text = Code("[Struct] partial record Quote(decimal Bid, decimal Ask);").Update();
        var found = Code("[Struct] partial record Quote(decimal Ask, decimal Bid);").Locked(text).Diagnose();
        Assert.Equal(["TW3102", "TW3102"], found.Select(diagnostic => diagnostic.Id));
        Assert.Contains(found, diagnostic => diagnostic.GetMessage(CultureInfo.InvariantCulture).Contains("would take it for 'Bid'", StringComparison.Ordinal));
    }

    [Fact]
    public void ARemovedFieldRetiresItsTagForGood()
    {
        var without = Changed(Size, "");
        Assert.Equal("wire.lock: field 3 Size long json \"size\"", without.Fails("TW3104", "To retire its tag"));

        string grown = Source.Replace(Size, "[Tag(4)] public int Desk { get; set; }", StringComparison.Ordinal);
        string text = Code(grown).Locked(without.Update()).Update(acceptBreaks: true);
        Assert.Contains("retired 3 Size long", text);

        var reuse = Code(grown.Replace("// More", "[Tag(3)] public long Fee { get; set; }", StringComparison.Ordinal)).Locked(text);
        Assert.Equal("Code.cs: Fee", reuse.Fails("TW3105", "retired with 'Size'"));
        Assert.Null(reuse.Update(acceptBreaks: true));
        Assert.Contains("retired 3 Size long", Code("").Locked(text).Update(acceptBreaks: true));
    }

    [Fact]
    public void ARetiredJsonNameDoesNotComeBackWithAnotherType()
    {
        string source = Source.Replace(Size, "[Tag(4)] public int Size { get; set; }", StringComparison.Ordinal);
        var project = Code(source).Locked(Changed(Size, "").Update());
        Assert.Equal("Code.cs: Size", project.Fails("TW3106", "retired 'Size'"));
        Assert.Empty(Code(source).Locked(project.Update(acceptBreaks: true)).Diagnose());
    }

    [Fact]
    public void AStructThatIsGoneIsReportedInTheLock() =>
        Assert.Equal("wire.lock: struct Quote", Code("").Locked(Code("[Struct] partial record Quote(int Bid);").Update()).Fails("TW3109", "rename it in the lock"));

    [Fact]
    public void AFieldMayMoveToABaseTypeWithItsTag()
    {
        string text = Code("[Struct] partial class A; [Struct] partial class B : A { public int X { get; set; } }").Update();
        Assert.Empty(Code("[Struct] partial class A { [Tag(128)] public int X { get; set; } } [Struct] partial class B : A;").Locked(text).Diagnose());
    }

    [Fact]
    public void AnEnumOfAnotherAssemblyIsLockedToo()
    {
        static TestProject Using(string values) => Code("[Struct] partial record Order(Side[] Sides);").Reference(new TestProject().Source($"public enum Side {{ {values} }}"));
        Assert.Equal("wire.lock: value 1 \"Sell\"", Using("Buy, Short, Sell").Locked(Using("Buy, Sell").Update()).Fails("TW3107", "is now 2"));
    }

    [Fact]
    public void APartialPropertyThatIsNotPublicOrHasNoSetterIsLocked() =>
        Assert.Contains(
            "  field 0 Secret int json \"secret\"\n  field 1 Lots list<int> json \"lots\"\n  field 2 Size int json \"size\"\n",
            Code("[Struct] partial class A { internal partial int Secret { get; set; } public partial List<int> Lots { get; } = []; public int Size { get; set; } }").Update());

    [Theory]
    [InlineData("Dictionary<string, Side?[]>", "map<string,list<Side?>>")]
    [InlineData("System.Collections.Immutable.ImmutableArray<int>", "list<int>")]
    [InlineData("List<object?>", "list<object>")]
    [InlineData("Box<Side>", "Box<Side>")]
    [InlineData("Test.Ping?", "Test.Ping?")]
    [InlineData("Uri", "Side")]
    public void AFieldIsRecordedByItsWireTypeWithItsEnums(string type, string recorded)
    {
        string text = Code($$"""
            [Struct, FieldConverter(typeof(Converter))] partial class A { public partial {{type}} X { get; set; } }
            [Struct] partial record Box<T>(T Item);
            enum Side { Buy }
            class Converter : IFieldConverter<Uri, Side> { public static Side ToWire(Uri value) => Side.Buy; public static Uri FromWire(Side wire) => new("urn:buy"); }
            """).Schema("""{ "name": "Ping", "type": "data", "validVersions": "0", "flexibleVersions": "none" }""").Update();
        Assert.Contains($"struct A\n  field 0 X {recorded} json", text);
        Assert.Contains("struct Box<T>\n  field 0 Item T json", text);
        Assert.Equal(recorded.Contains("Side", StringComparison.Ordinal), text.Contains("enum Side int", StringComparison.Ordinal));
    }

    [Fact]
    public void APragmaHidesNoBreak() =>
        Assert.Equal("Code.cs: Size", Changed("public partial long Size", "#pragma warning disable TW3103\npublic partial int Size").Fails("TW3103", "'int'"));

    private static TestProject Changed(string from, string to) => Code(Source.Replace(from, to, StringComparison.Ordinal)).Locked(Shipped);
}
