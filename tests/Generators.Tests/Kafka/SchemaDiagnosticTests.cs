using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Tickwire.Tests.Kafka;

/// <summary>In each schema, § marks where the diagnostic must point.</summary>
public class SchemaDiagnosticTests
{
    private const string Good = """{ "name": "Good", "type": "data", "validVersions": "0", "flexibleVersions": "none" }""";

    [Theory]
    [InlineData("""{ "name": "é", §'type': 1 }""", "TW1002", "invalid start of a property name")]
    [InlineData("{\n  \"name\": \"A\" // ü\n  §\"type\": \"data\" }", "TW1002", "is invalid after a value")]
    [InlineData("{ \"name\": \"A\",\n§}", "TW1002", "trailing comma")]
    [InlineData("§", "TW1002", "the file is empty")]
    [InlineData("{ \"name\": \"Z§\uFFFDrich\" }", "TW1002", "save the file as UTF-8")]
    [InlineData("§[]", "TW1002", "one object")]
    [InlineData("""{ "name": §"\ud800" }""", "TW1002", "surrogate")]
    [InlineData("""{ "name": "A", "type": "data", §"validVersion": "0", "flexibleVersions": "none" }""", "TW1003", "did you mean 'validVersions'?")]
    [InlineData("""§{ "name": "A", "type": "data", "validVersions": "0" }""", "TW1004", "'flexibleVersions' is missing")]
    [InlineData("""{ "name": "A", "type": §"reqest", "validVersions": "0", "flexibleVersions": "0+" }""", "TW1005", "did you mean 'request'?")]
    [InlineData("""{ "name": "A", "type": "data", "validVersions": §"0+", "flexibleVersions": "0+" }""", "TW1005", "highest version")]
    [InlineData("""{ "name": "A", "type": "data", "validVersions": "0", "flexibleVersions": §"0" }""", "TW1005", "plus sign")]
    [InlineData("""{ "name": §"A { }", "type": "data", "validVersions": "0", "flexibleVersions": "0+" }""", "TW1005", "ASCII letter")]
    [InlineData("""{ "name": §"KafkaMessages", "type": "data", "validVersions": "0", "flexibleVersions": "0+" }""", "TW1005", "needs for itself")]
    [InlineData("""{ "name": "A", "type": "data", "apiKey": §40000, "validVersions": "none" }""", "TW1005", "from 0 to 32767")]
    [InlineData("""{ "name": §"Good", "type": "data", "validVersions": "none" }""", "TW1007", "already has the name 'Good'")]
    public void AFaultInTheMessage(string schema, string id, string message) => AssertDiagnostic(schema, id, message);

    [Theory]
    [InlineData("""{ "name": "X", "type": "string", "versions": "0+", §"nullabelVersions": "0+" }""", "TW1003", "did you mean 'nullableVersions'?")]
    [InlineData("""§{ "name": "X", "type": "int32" }""", "TW1004", "'versions' is missing from a field")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": §"3-1" }""", "TW1005", "not a range")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": "0+", "nullableVersions": §"0+" }""", "TW1005", "cannot be null")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": "0+", "entityType": §"topicName" }""", "TW1005", "of type string")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": "0+", "zeroCopy": §true }""", "TW1005", "only bytes")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": "0+", "flexibleVersions": §"none" }""", "TW1005", "string or bytes")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": "0+", "ignorable": §"maybe" }""", "TW1005", "true or false")]
    [InlineData("§5", "TW1005", "expected an object")]
    [InlineData("""{ "name": "X", "type": §"int33", "versions": "0+" }""", "TW1006", "did you mean 'int32'?")]
    [InlineData("""{ "name": "X", "type": §"String", "versions": "0+" }""", "TW1006", "did you mean 'string'?")]
    [InlineData("""{ "name": "X", "type": §"[][]int8", "versions": "0+" }""", "TW1006", "cannot hold arrays")]
    [InlineData("""{ "name": "X", "type": "int8", "versions": "0+" }, { "name": §"x", "type": "int8", "versions": "0+" }""", "TW1007", "earlier field")]
    [InlineData("""{ "name": "X", "type": "S", "versions": "0+", "fields": [] }, { "name": "Y", "type": §"S", "versions": "0+", "fields": [] }""", "TW1007", "defined twice")]
    [InlineData("""{ "name": "X", "type": "int8", "versions": "0+", §"versions": "1+" }""", "TW1007", "given twice")]
    [InlineData("""{ "name": "X", "type": "int8", "taggedVersions": "2+", "tag": 0 }, { "name": "Y", "type": "int8", "taggedVersions": "2+", "tag": §0 }""", "TW1008", "'X' and 'Y'")]
    [InlineData("""{ "name": "X", "type": "int32", "versions": §"4+" }""", "TW1009", "starts at version 4, but the highest valid version is 3")]
    [InlineData("""{ "name": "X", "type": "string", "versions": "0+", "nullableVersions": §"9+" }""", "TW1009", "'nullableVersions' of 'X'")]
    [InlineData("""{ "name": "X", "type": "int8", "taggedVersions": §"1+", "tag": 0 }""", "TW1010", "version 1, which is not flexible")]
    [InlineData("""{ "name": "X", "type": "int8", "versions": "2+", "tag": §0 }""", "TW1010", "no 'taggedVersions'")]
    [InlineData("""{ "name": "X", "type": "int8", "taggedVersions": §"2+" }""", "TW1010", "no 'tag'")]
    [InlineData("""{ "name": "X", "type": "int8", "taggedVersions": §"2-3", "tag": 0 }""", "TW1010", "plus sign")]
    [InlineData("""{ "name": "X", "type": "int8", "versions": "0+", "default": §128 }""", "TW1011", "from -128 to 127")]
    [InlineData("""{ "name": "X", "type": "int8", "versions": "0+", "default": §"null" }""", "TW1011", "not an integer")]
    [InlineData("""{ "name": "X", "type": "bool", "versions": "0+", "default": §"yes" }""", "TW1011", "true or false")]
    [InlineData("""{ "name": "X", "type": "float64", "versions": "0+", "default": §"1,5" }""", "TW1011", "not a number")]
    [InlineData("""{ "name": "X", "type": "uuid", "versions": "0+", "default": §"abc" }""", "TW1011", "base64")]
    [InlineData("""{ "name": "X", "type": "string", "versions": "0+", "nullableVersions": "1+", "default": §"null" }""", "TW1011", "not nullable in all")]
    [InlineData("""{ "name": "X", "type": "[]int8", "versions": "0+", "default": §"[1]" }""", "TW1011", "default to empty")]
    public void AFaultInAField(string fields, string id, string message) => AssertDiagnostic(Message(fields), id, message);

    [Fact]
    public void AStructCannotContainItself() => AssertDiagnostic(
        Message("""{ "name": "X", "type": "S", "versions": "0+" } ], "commonStructs": [ { "name": "S", "versions": "0+", "fields": [ { "name": "Y", "type": §"[]S", "versions": "0+" } ] }"""),
        "TW1005",
        "contains itself");

    [Fact]
    public void AllFaultsOfAFileAreReportedTogether() => Assert.Equal(
        ["TW1006", "TW1009"],
        new TestProject().Schema(Message("""{ "name": "X", "type": "no", "versions": "0+" }, { "name": "Y", "type": "int8", "versions": "7" }""")).Diagnose().Select(found => found.Id));

    [Theory]
    [InlineData(63, null)]
    [InlineData(64, "TW1002")]
    [InlineData(5000, "TW1002")]
    public void StructsNestUpToTheLimit(int depth, string? id)
    {
        string fields = Enumerable.Range(0, depth).Aggregate("""{ "name": "X", "type": "int8", "versions": "0+" }""", (inner, level) =>
            $$"""{ "name": "X", "type": "S{{level}}", "versions": "0+", "fields": [{{inner}}] }""");
        Assert.Equal(id, new TestProject().Schema(Message(fields)).Generate().GetRunResult().Diagnostics.SingleOrDefault()?.Id);
    }

    [Fact]
    public void AFileThatCannotBeReadOrIsTooLargeIsReported()
    {
        var project = new TestProject().Schema(null, "Gone.json").Schema(Good + " ", "Large.json").Schema(Good, "Fits.json");
        project.Properties["TickwireMaxSchemaBytes"] = Good.Length.ToString(CultureInfo.InvariantCulture);
        Assert.Equal(
            ["The schema file 'Gone.json' does not exist, or cannot be read as text", $"The schema file 'Large.json' is larger than the limit of {Good.Length} bytes, which the property TickwireMaxSchemaBytes sets"],
            project.Diagnose().Select(found => found.GetMessage(CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void ABadNamespaceIsReported() => Assert.Equal("TW1012", Assert.Single(new TestProject().Schema(Good, namespaceName: "My Space").Diagnose()).Id);

    [Fact]
    public void NoDamagedSchemaMakesTheGeneratorThrowOrEmitBadCode()
    {
        string schema = File.ReadAllText(Path.Combine(Repository.Root, "tests", "Sdk.Tests", "Kafka", "Schemas", "Parcel.json"));
        string[] pieces = ["\"none\"", "\"0\"", "\"3\"", "\"1-2\"", "\"3+\"", "null", "\"null\"", "\"\"", "[]", "{}", "0", "true", "\"Stop\"", "\"[]bytes\"", "\"records\"", "\"[]Stop\"", "\"uuid\"", "\"View\""];
        var values = System.Text.RegularExpressions.Regex.Matches(schema, "(?<=: )(\"[^\"]*\"|[-\\w]+)");
        var random = new Random(3);
        var project = new TestProject();
        for (int round = 0; round < 400; round++)
        {
            var value = values[random.Next(values.Count)];
            project.Schema(schema.Remove(value.Index, value.Length).Insert(value.Index, pieces[random.Next(pieces.Length)]), namespaceName: $"N{round}");
        }

        var diagnostics = project.Diagnose();
        Assert.All(diagnostics, found => Assert.StartsWith("TW1", found.Id + found, StringComparison.Ordinal));
        Assert.InRange(diagnostics.Select(found => found.Location.GetLineSpan().Path).Distinct().Count(), 100, 380);
    }

    private static string Message(string fields) =>
        $$"""{ "name": "A", "type": "data", "validVersions": "0-3", "flexibleVersions": "2+",{{"\r\n"}}  "fields": [{{"\n\t"}}{{fields}} ] }""";

    private static void AssertDiagnostic(string marked, string id, string message)
    {
        string[] before = marked[..marked.IndexOf('§', StringComparison.Ordinal)].Split('\n');

        // The source uses the other schema, which must still be generated.
        var project = new TestProject().Schema(Good, "A.json").Schema(marked.Replace("§", "", StringComparison.Ordinal), "Bad.json").Source("class User { public object Message = new Test.Good(); }");
        var found = Assert.Single(project.Diagnose());
        var place = found.Location.GetLineSpan();
        Assert.Contains(message, found.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal((id, DiagnosticSeverity.Error, "Bad.json", before.Length - 1, before[^1].Length), (found.Id, found.Severity, place.Path, place.StartLinePosition.Line, place.StartLinePosition.Character));
    }
}
