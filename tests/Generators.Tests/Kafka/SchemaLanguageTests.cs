using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests.Kafka;

public class SchemaLanguageTests
{
    private const string Commented = """
        // A comment with "quotes" and a ü.
        { "name" /* here too */ : "Saved", "type": "data", "validVersions": "0", "flexibleVersions": "0+",
          "fields": [ { "name": "Url", "type": "string", "versions": "0+", "default": "http://é/*", "about": "Größe" } ] } // last
        """;

    [Theory]
    [InlineData("bool", "true", "true")]
    [InlineData("bool", "\"TRUE\"", "true")]
    [InlineData("int8", "-128", "-128")]
    [InlineData("int16", "\"+7\"", "7")]
    [InlineData("uint16", "\"65535\"", "65535")]
    [InlineData("int32", "\"0x7fffffff\"", "2147483647")]
    [InlineData("int32", "\"010\"", "8")]
    [InlineData("int32", "null", "0")]
    [InlineData("int32", "\"\"", "0")]
    [InlineData("uint32", "4294967295", "4294967295")]
    [InlineData("int64", "\"-9223372036854775808\"", "-9223372036854775808")]
    [InlineData("float64", "-1.5e3", "-1500")]
    [InlineData("float64", "\"2.5d\"", "2.5")]
    [InlineData("float64", "\"0x1.8p1\"", "3")]
    [InlineData("float64", "\"-0.0\"", "-0")]
    [InlineData("float64", "\"NaN\"", "NaN")]
    [InlineData("uuid", "\"ABEiM0RVZneImaq7zN3u_w\"", "00112233-4455-6677-8899-aabbccddeeff")]
    [InlineData("string", "\"a\\\"\\\\\\n{b}\"", "\"a\\\"\\\\\\n{b}\"")]
    [InlineData("string", "12", "\"12\"")]
    [InlineData("string?", "null", "\"\"")]
    [InlineData("string?", "\"null\"", "null")]
    [InlineData("bytes?", "null", "<0 bytes>")]
    [InlineData("bytes?", "\"null\"", "null")]
    [InlineData("records?", "null", "null")]
    [InlineData("[]int32?", "null", "[]")]
    [InlineData("[]int32?", "\"null\"", "null")]
    public void EverySpellingOfADefault(string type, string spelling, string expected)
    {
        // Finnish writes a minus sign and a decimal comma that C# does not read.
        CultureInfo.CurrentCulture = new CultureInfo("fi-FI");
        string field = $$"""{ "name": "X", "type": "{{type.TrimEnd('?')}}", "versions": "1+", "nullableVersions": "{{(type.EndsWith('?') ? "1+" : "none")}}", "default": {{spelling}} }""";
        var message = Create(Message("A", field), "A");
        Assert.Equal($"A {{ X = {expected} }}", message.ToString());
        Assert.Equal(1, message.SizeOf(0));
    }

    [Fact]
    public void ValuesAreReadAsLooselyAsApachesGeneratorReadsThem()
    {
        var message = Create("""
            { "name": "A", "type": "request", "apiKey": "5", "listeners": "broker", "validVersions": 0, "flexibleVersions": " 0+ ", "deprecatedVersions": "0", "latestVersionUnstable": "true",
              "commonStructs": null, "fields": { "name": "X", "type": "int8", "taggedVersions": "0+", "tag": "4", "ignorable": "true", "about": null, "entityType": "unknown" } }
            """, "A");
        Assert.Equal(((short?)5, "0", true), (message.Descriptor.ApiKey, message.Descriptor.DeprecatedVersions.ToString(), message.Descriptor.IsLatestVersionUnstable));
        Assert.Equal("A { X = 0 }", message.ToString());
    }

    [Fact]
    public void AwkwardNamesCompile()
    {
        string[] names = ["class", "event", "view", "ViewValue", "Read", "Descriptor", "string", "ToString", "Equals", "system", "Wire", "version", "reader", "Bytes", "UnknownFields", "IsViewNull", "field", "a_b"];
        string fields = string.Join(',', names.Select(name => $$"""{ "name": "{{name}}", "type": "[]string", "versions": "0+", "nullableVersions": "0+" }"""));
        string keys = string.Join(',', names.Append("item").Select(name => $$"""{ "name": "{{name}}", "type": "int8", "versions": "0+", "mapKey": true }"""));
        string structs = $$"""
            { "name": "Same", "type": "Same", "versions": "0+", "fields": [ { "name": "Same", "type": "[]View", "versions": "0+", "fields": [{{keys}}] } ] },
            { "name": "Other", "type": "System", "versions": "0+", "fields": [ { "name": "Y", "type": "Wire", "versions": "0+", "fields": [] } ] }
            """;
        new TestProject { IsProgram = true }
            .Schema(Message("class", $"{fields},{structs}"), namespaceName: "event.System,Tickwire")
            .Schema(Message("Class", fields), namespaceName: "event.System")
            .Schema(Message("record", structs), namespaceName: "")
            .Source("""
                var message = new @event.System.@class { Class = ["a"], ViewValue = ["b"], ViewValueValue = ["c"], Same = new() { Same = [new() { Event = 1 }] } };
                var bytes = new byte[message.SizeOf(1)];
                message.Write(bytes, 1);
                var other = new Tickwire.@class();
                other.Read(bytes, 1);
                @event.System.@class.SameData renamed = message.Same;
                if (other.ToString() != message.ToString() || new @event.System.Class().ClassValue is null || KafkaMessages.Create("record") is not @record) throw new Exception(other.ToString());
                """)
            .Run();
    }

    [Fact]
    public void AboutBecomesDocumentationAndStaysText()
    {
        var project = new TestProject().Schema(Message("A", """{ "name": "X", "type": "int8", "versions": "0+", "about": "a < b && c</summary>\nclass Oops {}\u2028*/ \u0000" }"""));
        project.CreateDriver().RunGeneratorsAndUpdateCompilation(project.CreateCompilation(), out var compilation, out _);
        string xml = compilation.GetTypeByMetadataName("Test.A").GetMembers("X").Single().GetDocumentationCommentXml();
        Assert.Equal("a < b && c</summary> class Oops {} */", XElement.Parse(xml).Element("summary").Value.Trim());
        Assert.Empty(project.Diagnose());
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    public void HowAFileWasSavedChangesNothing(string encodingName, string newLine)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] saved = [.. encoding.GetPreamble(), .. encoding.GetBytes(Commented.ReplaceLineEndings(newLine))];
        Assert.Equal(Generated(SourceText.From(Commented)), Generated(SourceText.From(new MemoryStream(saved))));
    }

    [Fact]
    public void Utf16WithoutAMarkIsReadIfThatIsCertain()
    {
        string ascii = Message("A", "");
        Assert.Equal(Generated(SourceText.From(ascii)), Generated(SourceText.From(new MemoryStream(Encoding.Unicode.GetBytes(ascii)))));

        var unclear = new TestProject().Schema(SourceText.From(new MemoryStream(Encoding.Unicode.GetBytes(Commented))), "A.json", "Test");
        Assert.Contains("UTF-16 without a byte-order mark", Assert.Single(unclear.Diagnose()).GetMessage(CultureInfo.InvariantCulture));
    }

    private static string Message(string name, string fields) => $$"""{ "name": "{{name}}", "type": "data", "validVersions": "0-1", "flexibleVersions": "0+", "fields": [{{fields}}] }""";

    private static IKafkaMessage Create(string schema, string name) => (IKafkaMessage)new TestProject().Schema(schema).Load().CreateInstance("Test." + name);

    private static string Generated(SourceText schema)
    {
        var result = new TestProject().Schema(schema, "A.json", "Test").Generate().GetRunResult();
        Assert.Empty(result.Diagnostics);
        return string.Concat(result.GeneratedTrees.Select(tree => tree.ToString()));
    }
}
