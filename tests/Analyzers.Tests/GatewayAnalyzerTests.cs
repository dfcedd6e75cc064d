namespace Tickwire.Tests;

public class GatewayAnalyzerTests
{
    private const string Records = """
        global using Tickwire.Gateway;

        [Struct] public partial record Leg(int Size);
        [Struct] public partial record Named(string Symbol);
        [Struct] public partial record Trade(Leg? Leg, Dictionary<string, int> Extra, [property: System.Text.Json.Serialization.JsonPropertyName("px")] decimal Price) : Named("");
        """;

    private const string Desk = "[Channels] public partial class Desk { public partial GatewayChannel<Trade> NewTrades { get; } }";

    [Theory]
    [InlineData("Trade", """ "symbol", "ID", "timestamp", "leg.Size", "extra.any", "px", nameof(Trade.Price) """, "")]
    [InlineData("Trade", """ "symbl" """, "'Trade' has no field 'symbl'; did you mean 'Symbol'?")]
    [InlineData("Trade", """ "symbol", "leg.id" """, "'Leg' has no field 'id'")]
    [InlineData("Trade", """ "leg" """, "'Leg' is a struct; name one of its fields")]
    [InlineData("Trade", """ "px.scale" """, "'Decimal' has no fields")]
    [InlineData("Test.Order", """ "header.senderCompID", "colour" """, "'Order' has no field 'colour'")]
    public void AStatesKeysAreChecked(string type, string keys, string expected)
    {
        var project = Project($$"""[Channels] partial class D { [State({{keys}})] public partial GatewayBasket<string, {{type}}> X { get; } void M() => X.AddState([{{keys}}], "n"); }""");
        Assert.Equal(expected == "" ? [] : [expected, expected], (type == "Trade" ? project : project.Dictionary(TestDictionary.Usual)).Diagnose().Select(found => found.GetMessage(null).Split(" is wrong: ")[^1]));
    }

    [Theory]
    [InlineData("""ChannelSelection.Of("new_trades", "NewTrades").Except("new_trade")""", "There is no channel 'new_trade'; did you mean 'new_trades'?")]
    [InlineData("""new ChannelSelection { Include = ["quotes"] }""", "There is no channel 'quotes'")]
    [InlineData("""new Initialize { Channel = "quotes" }""", "There is no channel 'quotes'")]
    [InlineData("""desk.FindChannel("quotes")""", "There is no channel 'quotes'")]
    [InlineData("""(desk.AddChannel<Leg>("quotes"), desk.FindChannel("quotes"))""", null)]
    [InlineData("""(desk.AddChannel<Leg>(desk.ToString()!), desk.FindChannel("quotes"))""", null)]
    public void AChannelsNameIsChecked(string code, string? expected)
    {
        string use = $"static class Use {{ public static object? M(Desk desk) => {code}; }}";
        var ofALibrary = new TestProject { UsesServers = true }.Reference(Project(Desk)).Source("using Tickwire.Gateway;" + use);
        Assert.All([Project(Desk + use), ofALibrary], project => Assert.Equal(expected, project.Diagnose().SingleOrDefault()?.GetMessage(null)));
    }

    [Fact]
    public void ALibraryWithoutChannelsMayNameAny() => Assert.Empty(Project("""static class Use { public static object M() => ChannelSelection.Of("quotes"); }""").Diagnose());

    private static TestProject Project(string code) => new TestProject { UsesServers = true }.Source(Records).Source(code);
}
