using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Tickwire.Tests;

/// <summary>Generated code, kept whole so that a change to it is reviewed.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DerivePathInfo((_, _, _, method) => new PathInfo(Path.Combine(Repository.Root, "tests", "Generators.Tests", "Snapshots"), "Generated", method.Name));
    }

    [Fact]
    public Task KafkaSchema() => Verify(new TestProject().Schema("""
        {
          "name": "PingRequest", "type": "request", "apiKey": 1000, "validVersions": "0-2", "flexibleVersions": "1+",
          "fields": [
            { "name": "Sequence", "type": "int32", "versions": "0+", "about": "Counts up from 0." },
            { "name": "Deadline", "type": "int64", "versions": "2+", "default": -1 },
            { "name": "Hops", "type": "[]Hop", "versions": "0+", "fields": [
              { "name": "Host", "type": "string", "versions": "0+", "mapKey": true }
            ] },
            { "name": "Trace", "type": "bytes", "taggedVersions": "1+", "nullableVersions": "1+", "default": "null", "tag": 0 }
          ]
        }
        """).Generate()).IgnoreGeneratedResult(IsBoilerplate);

    [Fact]
    public Task Struct() => Verify(new TestProject().Source("""
        namespace Desk;

        [Struct]
        public sealed partial class Order
        {
            public partial string Symbol { get; set; }
            public partial decimal? Limit { get; set; }
            [Tag(7)] public partial List<int> Fills { get; set; } = [];
        }
        """).Generate()).IgnoreGeneratedResult(IsBoilerplate);

    [Fact]
    public Task FixDictionary() => Verify(new TestProject().Dictionary(TestDictionary.Usual).Generate()).IgnoreGeneratedResult(IsBoilerplate);

    [Fact]
    public Task FixRecord() => Verify(new TestProject().Source("""
        [Struct, FixMessage("8")]
        public sealed partial record Fill([FixField(31)] decimal? Price, [FixField(49)] string Sender);
        """).Generate()).IgnoreGeneratedResult(IsBoilerplate);

    [Fact]
    public Task Graph() => Verify(new TestProject { UsesGraph = true }.Source("""
        using Tickwire.Graph;

        namespace Desk;

        [Struct]
        public sealed partial record Quote(string Symbol)
        {
            public partial decimal? Bid { get; set; }
        }

        [Node]
        public sealed partial class Spread
        {
            public partial Input<Quote> Quotes { get; }
            [Passive] public partial InputList<decimal> Fees { get; }
            private partial Alarm<bool> Stale { get; }
            public partial Output<decimal> Width { get; }
            public partial OutputMap<string, bool> IsStale { get; }

            private void OnStart() { }
            private void OnTick() { }
        }
        """).Generate()).IgnoreGeneratedResult(file => !file.HintName.Contains("Spread", StringComparison.Ordinal) && !file.HintName.Contains("Edges", StringComparison.Ordinal));

    [Fact]
    public Task Channels() => Verifier.Verify(new TestProject { UsesServers = true }.Source("""
        using Tickwire.Gateway;

        namespace Trading;

        [Struct]
        public sealed partial record Order(string Symbol);

        [Channels]
        public sealed partial class Desk
        {
            [Sendable, State("symbol"), State(Name = "all")] public partial GatewayChannel<Order> NewOrders { get; }
            [OmitFromLookup] public partial GatewayListChannel<Order> Batches { get; }
            [Keys("XLON", "XPAR")] public partial GatewayBasket<string, Order> ByVenue { get; }
        }
        """).Generate()).IgnoreGeneratedResult(file => !file.HintName.Contains("Desk", StringComparison.Ordinal));

    [Fact]
    public Task Template() => Verifier.Verify(new TestProject { UsesServers = true }.Source("""
        using Tickwire.Ledger;

        namespace Bank;

        [Template]
        public sealed partial record Account([Signatory] Party Issuer, [Observer] Party Owner, decimal Balance)
        {
            [ContractKey(Maintainer = "Issuer")] private (Party Issuer, Party Owner) Key => (Issuer, Owner);
            [Ensure] private bool IsInCredit() => Balance >= 0;
            [Choice(Controller = nameof(Issuer))] private ContractId<Account> Credit(Update update, decimal amount = 1) => default;
        }
        """).Generate()).IgnoreGeneratedResult(file => !file.SourceText.ToString().Contains("ITemplate", StringComparison.Ordinal));

    private static bool IsBoilerplate(GeneratedSourceResult file) => file.HintName.StartsWith("Microsoft.", StringComparison.Ordinal);
}
