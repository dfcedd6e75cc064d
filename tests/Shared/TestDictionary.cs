namespace Tickwire.Tests;

internal static class TestDictionary
{
    /// <summary>Makes a dictionary with one message, Order (D), and each part on a line of its own: members on 3, components on 4, fields on 5.</summary>
    public static string Of(string members, string fields = "", string components = "", string version = "major='4' minor='4'") => $"""
        <fix {version}>
        <header><field name='SenderCompID' required='Y'/></header><trailer/>
        <messages><message name='Order' msgtype='D'>{members}</message></messages>
        <components>{components}</components>
        <fields>{fields}
        <field number='49' name='SenderCompID' type='STRING'/><field number='55' name='Symbol' type='STRING'/><field number='44' name='Price' type='PRICE'/>
        <field number='54' name='Side' type='CHAR'><value enum='1' description='BUY'/><value enum='2' description='SELL'/></field>
        <field number='453' name='NoPartyIDs' type='NUMINGROUP'/><field number='448' name='PartyID' type='STRING'/><field number='452' name='PartyRole' type='INT'/>
        </fields></fix>
        """;

    public static string Usual { get; } = Of("<field name='Symbol'/><field name='Side'/><field name='Price'/><group name='NoPartyIDs'><field name='PartyID'/><field name='PartyRole'/></group>");
}
