using System.Globalization;
using Microsoft.CodeAnalysis;
using static Tickwire.Tests.TestDictionary;

namespace Tickwire.Tests.Fix;

/// <summary>Each fault gets one diagnostic at its line, to which the compiler has nothing to add.</summary>
public class DictionaryDiagnosticTests
{
    [Theory]
    [InlineData("<field name='Symbl'/>", "", "", "TW1014", 3, "no field 'Symbl' is defined in <fields>; did you mean 'Symbol'?")]
    [InlineData("<component name='Instrument'/>", "", "", "TW1014", 3, "no component 'Instrument' is defined")]
    [InlineData("<feild name='Symbol'/>", "", "", "TW1014", 3, "<feild> must be a <field>")]
    [InlineData("<field/>", "", "", "TW1014", 3, "with a name")]
    [InlineData("<field name='Symbol' required='maybe'/>", "", "", "TW1014", 3, "must be Y or N")]
    [InlineData("<component name='A'/>", "", "<component name='A'><group name='NoPartyIDs'><component name='A'/></group></component>", "TW1014", 4, "'A' contains itself")]
    [InlineData("<field name='X'/>", "<field number='-1' name='X' type='INT'/>", "", "TW1014", 5, "tags go from 1 to 9999999")]
    [InlineData("<field name='X'/>", "<field number='5000' name='X'/>", "", "TW1014", 5, "has no type")]
    [InlineData("<field name='Symbol'/>", "<field number='5000' name='Symbol' type='INT'/>", "", "TW1014", 3, "could be tag 5000 of line 5 or tag 55 of line 6")]
    [InlineData("<field name='Symbol'>", "", "", "TW1013", 3, "does not match the end tag")]
    public void AWrongDefinitionIsReported(string members, string fields, string components, string id, int line, string message) =>
        AssertOne(new TestProject().Dictionary(Of(members, fields, components)), id, line, message);

    [Theory]
    [InlineData("", "TW1013", "Root element is missing")]
    [InlineData("<repository/>", "TW1014", "the root must be <fix>")]
    [InlineData("<fix major='4' minor='4'><messages><message name='A'/></messages></fix>", "TW1014", "a msgtype")]
    [InlineData("<fix major='5' minor='0'><header/></fix>", "TW1012", "Transport=\"FIXT11.xml\"")]
    [InlineData("<!DOCTYPE fix [<!ENTITY four '4'>]><fix major='&four;' minor='4'/>", "TW1013", "undeclared entity 'four'")]
    public void AWrongFileIsReported(string xml, string id, string message) => AssertOne(new TestProject().Dictionary(xml), id, 1, message);

    [Fact]
    public void AnEntityIsNotReadFromAFile()
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, "<field name='Symbol'/>");
        AssertOne(new TestProject().Dictionary($"<!DOCTYPE fix [<!ENTITY more SYSTEM '{new Uri(path)}'>]>" + Of("&more;")), "TW1013", 3, "undeclared entity 'more'");
        File.Delete(path);
    }

    [Fact]
    public void DeepNestingIsRefusedByItsLimit()
    {
        AssertOne(new TestProject().Dictionary(Of(string.Concat(Enumerable.Repeat("<group name='NoPartyIDs'>", 100_000)))), "TW1014", 3, "limit of 64");
        string chain = string.Concat(Enumerable.Range(0, 10_000).Select(level => $"<component name='C{level}'><component name='C{level + 1}'/><component name='C{level + 1}'/></component>"));
        AssertOne(new TestProject().Dictionary(Of("<component name='C0'/>", components: chain)), "TW1014", 4, "limit of 64");
    }

    [Fact]
    public void AWrongItemIsReported()
    {
        AssertOne(new TestProject().Dictionary(Usual, messages: "Ordr"), "TW1012", 1, "did you mean 'Order'?");
        AssertOne(new TestProject().Dictionary(Usual, formats: "Fix,Jsn"), "TW1012", 1, "did you mean 'Json'?");
        AssertOne(new TestProject().Dictionary(Usual, "my-fix"), "TW1012", 1, "is not a C# namespace");
        AssertOne(new TestProject().Dictionary(Usual).Dictionary(Usual), "TW1012", 1, "needs a namespace of its own");
    }

    private static void AssertOne(TestProject project, string id, int line, string message)
    {
        var found = Assert.Single(project.Diagnose());
        Assert.Contains(message, found.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal((id, DiagnosticSeverity.Error, line, ".xml"), (found.Id, found.Severity, found.Location.GetLineSpan().StartLinePosition.Line + 1, Path.GetExtension(found.Location.GetLineSpan().Path)));
    }
}
