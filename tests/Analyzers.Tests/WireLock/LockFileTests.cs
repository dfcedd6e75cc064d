using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests;

public class LockFileTests
{
    private const string Source = """
        namespace Acme;

        [Struct, Subtype(typeof(Block))] partial class Trade
        {
            [JsonPropertyName("a \"b\" #c")] public required partial string Symbol { get; set; }
            [Tag(2)] public partial List<Side>? Sides { get; set; }
            [JsonIgnore] public partial byte[] Größe { get; set; }
        }

        [Struct] partial class Block : Trade { public partial DateTime At { get; set; } }

        enum Side : long { Buy = 1, Sell = -1 }
        """;

    private const string Schema = """
        { "name": "PingRequest", "type": "request", "apiKey": 7, "validVersions": "0-1", "flexibleVersions": "1+", "fields": [
          { "name": "Note", "type": "string", "versions": "0+", "nullableVersions": "1+", "default": "hi there" },
          { "name": "Hosts", "type": "[]Host", "versions": "0+", "fields": [
            { "name": "Id", "type": "uuid", "versions": "0+", "default": "AAAAAAAAAAAAAAAAAAAAAQ" },
            { "name": "Cost", "type": "float64", "taggedVersions": "1+", "tag": 0, "default": "1.50" } ] } ] }
        """;

    // Users have locks like this one, so it must never be edited to suit a change.
    private static readonly string Format1 = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Analyzers.Tests", "WireLock", "format1.lock"));

    private static string Behind => Format1.Replace("  value -1 \"Sell\"\n", "", StringComparison.Ordinal);

    [Theory]
    [InlineData("en-US")]
    [InlineData("fi-FI")]
    [InlineData("tr-TR")]
    public void Format1IsReadAndWrittenAlikeInEveryCulture(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Empty(Project().Locked(Format1).Diagnose(DiagnosticSeverity.Info));
        Assert.Equal(Format1, Project().Locked(Behind).Update());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void AByteOrderMarkLineEndsAndCommentsChangeNothing(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(Format1.Replace("\n", "\t# \"Why\r\n\r\n", StringComparison.Ordinal))];
        Assert.Equal("", Project().Locked(SourceText.From(bytes, bytes.Length)).Update());
    }

    [Theory]
    [InlineData("format 1", "format 2", "needs a newer Tickwire", "format 2")]
    [InlineData("format 1", "", "must start with 'format 1'", "struct Acme.Block")]
    [InlineData("\nend", "", "stops before its last line", "field Cost")]
    [InlineData("\nend", "\nend\nend", "nothing may follow", "end")]
    [InlineData("enum Acme.Side", "<<<<<<< HEAD\nenum Acme.Side", "'<<<<<<<' is not expected", "<<<<<<< HEAD")]
    [InlineData("field 128", "field 0", "tag 0 twice", "field 0 At")]
    [InlineData("field 128", "field 99999999999", "where a tag should be", "field 99999999999")]
    [InlineData("json \"at\"", "json \"at", "a name in quotes", "field 128")]
    [InlineData("struct Acme.Block", "struct Acme.Trade", "recorded twice", "struct Acme.Trade")]
    [InlineData("versions 0-1 flexible 1", "versions 1-0 flexible 1", "a range of versions", "schema")]
    [InlineData(" tag 0", "", "go together", "field Cost")]
    public void ADamagedLockIsAnErrorAtItsLineAndIsNotReplaced(string from, string to, string message, string line)
    {
        var project = Project().Locked(Format1.Replace(from, to, StringComparison.Ordinal));
        Assert.StartsWith("wire.lock: " + line, project.Fails("TW3101", message));
        Assert.Null(project.Update(acceptBreaks: true));
    }

    [Fact]
    public void AnEmptyLockIsAnError() => Assert.Equal("wire.lock: ", Project().Locked("").Fails("TW3101", "it is empty"));

    [Fact]
    public void ALockThatIsBehindIsPointedOut() => Assert.Equal("TW3111", Assert.Single(Project().Locked(Behind).Diagnose(DiagnosticSeverity.Info)).Id);

    private static TestProject Project() => Locks.Code(Source).Schema(Schema);
}
