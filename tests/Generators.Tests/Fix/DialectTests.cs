using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis.Text;
using static Tickwire.Tests.TestDictionary;

namespace Tickwire.Tests.Fix;

/// <summary>Dictionaries as venues write them. Each must compile without a warning, and then read and validate a message.</summary>
public class DialectTests
{
    private delegate IFixMessage Reader(ReadOnlySpan<byte> source, CodecOptions options);

    private delegate FixRejection Validator(ReadOnlySpan<byte> source, CodecOptions options);

    [Theory]
    [InlineData("<field name='Fee'/>", "<field number='139' name='Fee' type='CHAR'><value enum='1'/><value enum='10'/></field>", "139=10|", """{"fee":"10"}""")]
    [InlineData("<field name='Kind'/>", "<field number='5001' name='Kind' type='int'><value enum='A'/><value enum='01'/></field>", "5001=01|", """{"kind":"01"}""")]
    [InlineData("<field name='Kind'/>", "<field number='5001' name='Kind' type='CHAR'><value enum='f ' description='3 MONTH'/><value enum='f'/><value enum='g' description='3_month'/></field>", "5001=g|", """{"kind":"_3Month_"}""")]
    [InlineData("<field name='Kind'/>", "<field number='5001' name='Kind' type='INT' allowOtherValues='true'><value enum='-1' description='NONE'/></field>", "5001=4000|", """{"kind":4000}""")]
    [InlineData("<field name='Id'/>", "<field number='25000' name='Id' type='UUID'/><field number='25000' name='Alias' type='STRING'/><field number='25000' name='Id' type='UUID'/>", "25000=x|", """{"id":"x"}""")]
    [InlineData("<field name='Id'/>", "<field number='9999999' name='Id' type='INT'/>", "9999999=7875826980134110561|", """{"id":7875826980134110561}""")]
    [InlineData("<field name='Symbol'/><description>Text</description><field name='Symbol' required='y'/><field name='SenderCompID'/>", "", "55=V|", """{"symbol":"V"}""")]
    [InlineData("<field name='NoPartyIDs'/><group name='NoPartyIDs'><field name='NoPartyIDs'/><field name='PartyID'/></group>", "", "453=1|448=x|", """{"noPartyIDs":[{"partyID":"x"}]}""")]
    [InlineData("<group name='NoPartyIDs'/>", "", "453=2|", """{"noPartyIDs":2}""")]
    [InlineData("<field name='Size'/><field name='Blob'/>", "<field number='7001' name='Size' type='LENGTH'/><field number='6000' name='Blob' type='DATA'/>", "7001=1|6000=||", """{"blob":"AQ=="}""")]
    [InlineData("<field name='RawData'/>", "<field number='96' name='RawData' type='DATA'/>", "96=abc|", """{"rawData":"YWJj"}""")]
    [InlineData(
        "<field name='At'/><field name='On'/>",
        "<field number='1079' name='At' type='TZTIMEONLY'/><field number='1132' name='On' type='TZTIMESTAMP'/>",
        "1079=07:39-05|1132=20060901-13:09:00.123+05:30|",
        """{"at":"07:39-05","on":"20060901-13:09:00.123+05:30"}""")]
    [InlineData(
        "<field name='Order'/><field name='Copy'/><field name='Header'/><field name='2nd leg-id'/><field name='class'/><field name='Price'/><field name='HasPrice'/><field name='PRICE'/>",
        "<field number='5001' name='Order' type='STRING'><value enum='\"&lt;' description='Order */ &#10;x'/></field><field number='5002' name='Copy' type='STRING'/><field number='5003' name='Header' type='STRING'/>"
        + "<field number='5004' name='2nd leg-id' type='STRING'/><field number='5005' name='class' type='STRING'/><field number='5006' name='HasPrice' type='BOOLEAN'/><field number='5007' name='PRICE' type='AMT'/>",
        "5001=\"<|5002=b|5003=c|5004=d|5005=e|44=1|5006=Y|5007=2|",
        """{"order":"\"\u003C","copy":"b","headerValue":"c","_2ndLegId":"d","class":"e","price":1,"hasPrice":true,"priceValue":2}""")]
    public void IrregularFieldsAreTaken(string members, string fields, string body, string json) => Check(new TestProject().Dictionary(Of(members, fields)), body, json);

    [Theory]
    [InlineData("<field name='Symbol'/><component name='A'/><component name='Empty'/>", "55=V|44=1|", """{"symbol":"V","price":1}""")]
    [InlineData("<component name='A'/><field name='Symbol'/>", "55=V|44=1|", """{"a":{"symbol":"V","price":1}}""")]
    [InlineData("<component name='Order'/>", "55=V|453=1|448=x|", """{"order":{"a":{"symbol":"V"},"noPartyIDs":[{"partyID":"x"}]}}""")]
    [InlineData("<field name='Symbol'/><component name='Order'/>", "55=V|453=1|448=x|", """{"symbol":"V","noPartyIDs":[{"partyID":"x"}]}""")]
    [InlineData("<group name='NoRows'><component name='Parties'/><field name='Side'/></group>", "5000=2|453=1|448=x|54=1|453=1|448=y|", """{"noRows":[{"parties":[{"partyID":"x"}],"side":"Buy"},{"parties":[{"partyID":"y"}]}]}""")]
    public void IrregularComponentsAreTaken(string members, string body, string json)
    {
        const string Group = "<group name='NoPartyIDs'><field name='PartyID'/></group>";
        const string Components = $"<component name='A'><field name='Symbol'/><field name='Price'/></component><component name='Empty'/><component name='Order'><component name='A'/>{Group}</component>"
            + $"<component name='Parties'>{Group}</component><component name='Unused'><field name='Undefined'/></component>";
        Check(new TestProject().Dictionary(Of(members, "<field number='5000' name='NoRows' type='INT'/>", Components)), body, json);
    }

    [Fact]
    public void BeforeFix42CharIsText() => Check(
        new TestProject().Dictionary(Of("<field name='Id'/><field name='Side'/>", "<field number='11' name='Id' type='CHAR'/>", version: "major='4' minor='0'")), "11=abc|54=2|", """{"id":"abc","side":"Sell"}""", "FIX.4.0");

    [Fact]
    public void AClassMayHaveHundredsOfFields()
    {
        int[] tags = [.. Enumerable.Range(5000, 300)];
        string members = string.Concat(tags.Select(tag => $"<field name='F{tag}'/>"));
        var project = new TestProject().Dictionary(Of($"<group name='NoPartyIDs'>{members}</group>", string.Concat(tags.Select(tag => $"<field number='{tag}' name='F{tag}' type='INT'/>"))));
        Check(project, "453=2|5000=1|5299=2|5000=3|5070=4|", """{"noPartyIDs":[{"f5000":1,"f5299":2},{"f5000":3,"f5070":4}]}""");
    }

    [Fact]
    public void ATransportGivesTheHeaderAndTheSessionMessages()
    {
        string transport = Of("", version: "type='FIXT' major='1' minor='1'").Replace("'Order' msgtype='D'", "'Heartbeat' msgtype='0'");
        string application = Of("<field name='Symbol'/>", version: "major='5' minor='0'").Replace("<field name='SenderCompID' required='Y'/>", "");
        var project = new TestProject().Dictionary(application, transport: transport);
        Check(project, "55=V|", """{"symbol":"V"}""", "FIXT.1.1");
        Assert.NotNull(project.Load().GetType("Test.Heartbeat"));
    }

    [Fact]
    public void AFileAsPeopleSaveItGivesTheSameCode()
    {
        string messy = "\r\n<!-- Licence -->\r\n<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!DOCTYPE fix SYSTEM 'absent.dtd'>\r\n" + Usual.Replace("\n", "<!-- c -->\r\n");
        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
            Assert.Equal(Code(SourceText.From(Usual)), Code(SourceText.From(new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(messy)])))));

        static string Code(SourceText xml) => string.Concat(new TestProject().Dictionary(xml).Generate().GetRunResult().GeneratedTrees);
    }

    [Fact]
    public void MessagesAndFormatsNarrowWhatIsGenerated()
    {
        string xml = Usual.Replace("</messages>", "<message name='Quote' msgtype='S'><field name='Price'/></message></messages>");
        var narrow = new TestProject().Dictionary(xml, messages: "Quote", formats: "fix").Dictionary(xml, "Plain", messages: "D", formats: "Json,Tagged").Load();
        Assert.Equal(
            ["Plain.Order", "Plain.Side", "Plain.StandardHeader", "Plain.StandardTrailer", "Test.FixMessages", "Test.IStandardMessage", "Test.Quote", "Test.StandardHeader", "Test.StandardTrailer"],
            narrow.ExportedTypes.Where(type => !type.IsNested).Select(type => type.FullName).Order());
        Assert.Equal(["FixView"], narrow.GetType("Test.Quote").GetNestedTypes().Select(type => type.Name));
        Assert.Equal(["NoPartyIDsGroup", "View"], narrow.GetType("Plain.Order").GetNestedTypes().Select(type => type.Name).Order());
        Assert.Empty(narrow.GetType("Test.Quote").GetCustomAttributes<System.Text.Json.Serialization.JsonConverterAttribute>());
        Assert.False(narrow.GetType("Plain.Order").IsAssignableTo(typeof(IFixMessage)));
    }

    [Fact]
    public void GroupsThatAreTheSameShareOneClass()
    {
        const string Group = "<group name='NoPartyIDs'><field name='PartyID'/></group>";
        string xml = Of(Group).Replace("</messages>", $"<message name='Quote' msgtype='S'>{Group}</message><message name='Other' msgtype='R'>{Group.Replace("ID'/>", "ID' required='Y'/>")}</message></messages>");
        var types = new TestProject().Dictionary(xml).Dictionary(xml, "Few", messages: "Quote").Load();
        Assert.Equal(("Test.Order", "Test.Other", "Few.Quote"), (OwnerOf("Test.Quote"), OwnerOf("Test.Other"), OwnerOf("Few.Quote")));

        string OwnerOf(string message) => types.GetType(message).GetProperty("NoPartyIDs").PropertyType.GenericTypeArguments[0].DeclaringType.FullName;
    }

    [Fact]
    public void AStructInAnotherProjectUsesTheTypesAndExtendsARecord()
    {
        var library = new TestProject().Dictionary(Usual, formats: "Fix")
            .Source("public enum Way { Buy = '1' } [Struct, FixMessage(\"D\")] public partial class Base { [FixField(49)] public partial string Sender { get; set; } }");
        var program = new TestProject { IsProgram = true }.Reference(library).Source("""
            using Fix = Test;
            var mine = new Mine { Sender = "A", Way = Way.Buy, Side = Fix.Side.Sell, Parties = [new() { PartyID = "x" }], Order = new() { Price = 1 } };
            mine = TaggedCodec.Read<Mine>(TaggedCodec.ToArray(mine));
            return System.Text.Encoding.ASCII.GetString(FixCodec.ToArray(mine)).Replace('\x01', '|').Contains("|35=D|49=A|54=1|624=2|453=1|448=x|10=") && mine.Order!.Price == 1 ? 1 : 0;

            [Struct] partial class Mine : Base
            {
                [FixField(54)] public Way Way { get; set; }
                [FixField(624)] public Fix.Side Side { get; set; }
                [FixGroup(453)] public List<Fix.Order.NoPartyIDsGroup>? Parties { get; set; }
                [Tag(0)] public Fix.Order? Order { get; set; }
            }
            """);
        Assert.Equal(1, program.Run());
    }

    private static void Check(TestProject project, string body, string json, string version = "FIX.4.4")
    {
        var catalog = project.Load().GetType("Test.FixMessages");
        byte[] bytes = Fixed.Frame("35=D|49=A|" + body, version);
        var message = catalog.GetMethod("Read").CreateDelegate<Reader>()(bytes, null);
        Assert.Equal("""{"header":{"senderCompID":"A"},""" + json[1..], message.GetType().GetMethod("ToJson").Invoke(message, null));
        Assert.Equal(bytes, FixCodec.ToArray(message));
        Assert.Equal(FixValues.Of(message), FixValues.OfView(message.GetType(), "FixView", bytes, Encoding.Latin1));
        Assert.Null(catalog.GetMethod("Validate", [typeof(ReadOnlySpan<byte>), typeof(CodecOptions)]).CreateDelegate<Validator>()(bytes, null));
    }
}
