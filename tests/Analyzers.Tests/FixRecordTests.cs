using System.Globalization;

namespace Tickwire.Tests;

/// <summary>In each source, § marks where the one diagnostic must point. The compiler must have nothing to add to it.</summary>
public class FixRecordTests
{
    private const string Party = "[Struct] partial record Party([FixField(448)] string Id);";

    [Theory]
    [InlineData("[FixField(55)] string? A, [§FixField(55)] string? B", "TW2007", "Duplicate FIX tag 55: 'A' and 'B' both have it")]
    [InlineData("[FixField(354)] int? A, [§FixField(355)] byte[]? B", "TW2007", "the length of 'B', which the codec writes")]
    [InlineData("[FixField(44)] §double A", "TW2008", "use decimal")]
    [InlineData("[FixField(11)] §Guid A", "TW2008", "add a [FieldConverter]")]
    [InlineData("[FixField(453)] §List<Party> A", "TW2008", "[FixGroup]")]
    [InlineData("[FixGroup(453)] §List<string> A", "TW2008", "structs with FIX fields")]
    [InlineData("[FixGroup(453)] §Party A", "TW2008", "a group is a list")]
    [InlineData("[FixField(355)] §int A", "TW2008", "tag 355 is data")]
    [InlineData("[§FixField(0)] int A", "TW2009", "FIX tags go from 1 to 9999999")]
    [InlineData("[§FixField(-1)] int A", "TW2009", "this is -1")]
    [InlineData("[§FixField(35)] string A", "TW2009", "the codec reads and writes tag 35 itself")]
    [InlineData("[FixField(55)] string A, int §B", "TW3005", "FIX leaves 'B' out of 'Mine'")]
    public void AWrongFieldIsReported(string parameters, string id, string message) => AssertOne(new TestProject(), $"[Struct, FixMessage(\"D\")] partial record Mine({parameters}); {Party}", id, message);

    [Theory]
    [InlineData("[Struct, §FixMessage(\"\")] partial class A;", "TW2009", "its MsgType must be")]
    [InlineData("[§FixMessage(\"D\")] partial class A;", "TW3001", "not marked with [Struct]")]
    [InlineData("[Struct] partial record A([FixField(55)] string X); [Struct] partial record B([§FixField(55)] string Y) : A(Y);", "TW2007", "'X' and 'Y'")]
    public void AWrongTypeIsReported(string marked, string id, string message) => AssertOne(new TestProject(), marked, id, message);

    [Theory]
    [InlineData("[Struct, FixMessage(\"8\")] partial record §Mine([FixField(55)] string A);", "no message of the type '8'")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixField(9001)] string §A);", "it does not define tag 9001")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixField(44)] int §A);", "Price (44) is of the type PRICE, so use decimal")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixField(55)] decimal §A);", "Symbol (55) is of the type STRING, so use string")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixField(448)] string §A);", "is in the group NoPartyIDs (453)")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixField(453)] int §A);", "use [FixGroup(453)]")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixField(54)] Way §A); enum Way { None, Buy = '1', Lend = 'F' }", "Way.Lend is 'F', which is not a value of Side (54)")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixGroup(453)] P[] A); [Struct] partial record P([FixField(448)] string Id, [FixField(55)] string §B);", "Symbol (55) is not in NoPartyIDs")]
    [InlineData("[Struct, FixMessage(\"D\")] partial record Mine([FixGroup(453)] P[] A); [Struct] partial record P([FixField(452)] int §B, [FixField(448)] string Id);", "must start with PartyID (448)")]
    public void ADisagreementWithTheDictionaryIsReported(string marked, string message) => AssertOne(new TestProject().Dictionary(TestDictionary.Usual), marked, "TW3004", message);

    [Fact]
    public void ATagThatTheEntriesHaveTooMustBeDeclaredInThem() => AssertOne(
        new TestProject().Dictionary(TestDictionary.Usual.Replace("<field name='PartyRole'/></group>", "<field name='Price'/></group>")),
        $"[Struct, FixMessage(\"D\")] partial record Mine([FixField(44)] decimal? A, [FixGroup(453)] Party[] §B); {Party}",
        "TW3004",
        "its entries have Price (44) too");

    [Fact]
    public void ItIsEnoughThatOneDictionaryOfTheRightVersionAgrees() => Assert.Empty(new TestProject()
        .Dictionary(TestDictionary.Of(""), "Other")
        .Dictionary(TestDictionary.Usual)
        .Source($"""
            [Struct, FixMessage("D")] partial record Mine([FixField(49)] string A, [FixField(54)] Test.Side? B, [FixField(44)] decimal C, [FixGroup(453)] List<Party> D, [Tag(0)] Guid E); {Party}
            [Struct, FixMessage("D")] partial record Numbered([FixField(54)] Way A); enum Way : byte {"{ Buy = 1, Sell = 2 }"}
            [Struct, FixMessage("Z", BeginString = "FIX.4.2")] partial record Old([FixField(9001)] string A);
            """)
        .Diagnose());

    private static void AssertOne(TestProject project, string marked, string id, string message)
    {
        var found = Assert.Single(project.Source(marked.Replace("§", "", StringComparison.Ordinal)).Diagnose());
        Assert.Contains(message, found.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal((id, marked.IndexOf('§', StringComparison.Ordinal)), (found.Id, found.Location.SourceSpan.Start));
    }
}
