using static Tickwire.Tests.TestDictionary;

namespace Tickwire.Tests;

public class DictionaryLockTests
{
    private static readonly string Shipped = new TestProject().Dictionary(Usual).Update();

    [Fact]
    public void TheLockHasTheClassesAndTheEnumsOfADictionary()
    {
        Assert.Contains("  field 453 NoPartyIDs list<Test.Order.NoPartyIDsGroup> json \"noPartyIDs\"\n", Shipped);
        Assert.Contains("enum Test.Side ushort\n  value 49 \"Buy\"\n", Shipped);
    }

    [Theory]
    [InlineData("<field name='Symbol'/>", "<field name='Symbol' required='Y'/><field name='PartyRole'/>")]
    [InlineData("<value enum='2'", "<value enum='5' description='SHORT'/><value enum='2'")]
    public void AnAdditionPasses(string old, string changed) => Assert.Empty(Changed(old, changed).Diagnose());

    [Fact]
    public void ABreakIsReportedInTheDictionaryOrInTheLock()
    {
        Assert.StartsWith("dictionary1.xml: field name='Price'", Changed("type='PRICE'", "type='STRING'").Fails("TW3103", "Test.Order.Price"));
        Assert.StartsWith("wire.lock: ", Changed("<field name='Symbol'/>", "").Fails("TW3104", "Test.Order.Symbol"));
        Changed("description='BUY'", "description='BID'").Fails("TW3107", "Buy");
    }

    private static TestProject Changed(string old, string changed) => new TestProject().Dictionary(Usual.Replace(old, changed)).Locked(Shipped);
}
