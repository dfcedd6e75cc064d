namespace Tickwire.Tests;

public class LedgerAnalyzerTests
{
    private const string ByOwner = "[Choice(Controller = nameof(Owner))]";

    [Theory]
    [InlineData("public partial int X { get; set; }", "TW3010")]
    [InlineData("public int X;", "TW3010")]
    [InlineData("public partial int X { get; init; } public readonly int Y = 1; public static int Z { get; set; }", "")]
    public void AMemberThatCanBeAssignedIsReported(string members, string expected) => Assert.Equal(expected, Find(members));

    [Theory]
    [InlineData("[Ensure] bool E => DateTime.UtcNow.Year > 0;", "TW3011")]
    [InlineData("[Observer] Party O => new(Guid.NewGuid().ToString());", "TW3011")]
    [InlineData($"{ByOwner} int C(Update u) => new Random().Next();", "TW3011")]
    [InlineData($"{ByOwner} string C(Update u) => Read(); static string Read() => System.IO.File.ReadAllText(\"x\");", "TW3011")]
    [InlineData($"{ByOwner} void C(Update u) => Array.ForEach([1], x => Console.WriteLine(x));", "TW3011")]
    [InlineData($"{ByOwner} string C(Update u) => u.Time.AddDays(1) + Environment.NewLine; public static Guid NewId() => Guid.NewGuid();", "")]
    public void TheClockRandomnessAndInputAndOutputAreReportedWhereRulesReachThem(string members, string expected) => Assert.Equal(expected, Find(members));

    [Theory]
    [InlineData("[Choice(Controller = nameof(Third))] void C(Update u) { }", "TW3012")]
    [InlineData("[Observer] Party[] All => [Third]; [Choice(Controller = nameof(Third))] void C(Update u) { }", "")]
    [InlineData("[Ensure] bool E => Third == Owner; [Choice(Controller = nameof(Third))] void C(Update u) { }", "")]
    [InlineData("[Choice(Controller = nameof(anyone))] void C(Update u, Party anyone) { }", "")]
    public void AControllerThatCannotSeeIsReported(string members, string expected) => Assert.Equal(expected, Find(members));

    [Theory]
    [InlineData("new Deal(Issuer, Third)", "TW3013")]
    [InlineData("new Deal(other, Owner)", "TW3013")]
    [InlineData("this with { Issuer = other }", "TW3013")]
    [InlineData("new Deal(Issuer, Owner)", "")]
    [InlineData("this with { Owner = other }", "")]
    [InlineData("new Deal(Issuer, other == Owner ? other : Owner)", "")]
    public void ACreateWithoutASignatoryIsReported(string payload, string expected) => Assert.Equal(expected, Find($"{ByOwner} void C(Update u, Party other) => u.Create({payload});"));

    private static string Find(string members) => string.Join(' ', new TestProject { UsesServers = true }.Source($$"""
        using Tickwire.Ledger;
        [Template] partial record Deal([Signatory] Party A, [Signatory] Party B);
        [Template] partial record Note([Signatory] Party Issuer, [Observer] Party Owner, Party Third) { {{members}} }
        """).Diagnose().Select(found => found.Id));
}
