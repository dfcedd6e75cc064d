using System.Net.Http.Json;
using System.Text;
using Allocations;
using SampleFix = Allocations.Fix;

namespace Tickwire.Tests;

public class TradingTests
{
    [Fact]
    public void AnAveragePriceMovesOnlyAsAPositionGrows()
    {
        Position position = null;
        (Side, decimal, decimal)[] fills = [(Side.Buy, 100, 10), (Side.Buy, 300, 14), (Side.Sell, 200, 20), (Side.Sell, 300, 15), (Side.Sell, 100, 17), (Side.Buy, 200, 1)];
        Assert.Equal(
            [(100, 10), (400, 13), (200, 13), (-100, 15), (-200, 16), (0, 0)],
            fills.Select(fill => position = Position.After(position, new("X", fill.Item1, fill.Item2, fill.Item3, null, ""))).Select(after => (after.Quantity, after.AveragePrice)));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ReportsFromALogAndAnOrderReachKafkaEncryptedAndAreBookedByInstrument(bool isReal)
    {
        string brokers = isReal ? Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA") : "";
        Skip.If(brokers is null, "This test needs a Kafka broker in TICKWIRE_TEST_KAFKA.");
        using var database = new Database(isReal ? "postgres" : "sqlite");
        var (log, symbol) = (Path.GetTempFileName(), $"S{Guid.NewGuid():N}");
        File.WriteAllLines(log, ["started", Logged(symbol, 100, 10, SampleFix.OrdStatus.PartiallyFilled), "8=FIX.4.4|9=5|35=8|10=000|", Logged(symbol, 300, 14, SampleFix.OrdStatus.Filled)], Encoding.Unicode);
        await using var sample = await SampleProcess.StartAsync(database, $"--Feed:Log={log}", $"--KAFKA_BOOTSTRAP_SERVERS={brokers}");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(sample.Address, "api/v1/") };
        foreach (string account in (string[])["not\u0001FIX", "SECRET"])
        {
            (await http.PostAsJsonAsync("send/orders", new { symbol = symbol + "2", side = "Sell", quantity = 50, price = 7, account })).EnsureSuccessStatusCode();
        }

        List<JsonNode> booked = [];
        await UntilAsync(async () => (booked = [.. (await sample.ActiveAsync("ProposeBilateralAllocation")).Select(proposal => proposal["payload"]["instruction"]).Where(block => IsOurs(block["instrument"]))]).Count == 2);
        Assert.Equal(["Buy 400 13.0", "Sell 50 7.0"], booked.Select(block => $"{block["side"]} {block["quantity"]} {block["avgPx"]}").Order());
        Assert.Equal(["400 13", "-50 7"], (await http.GetFromJsonAsync<JsonArray>("state/positions")).Where(IsOurs).Select(position => $"{position["quantity"]} {position["averagePrice"]}"));
        Assert.Equal("SECRET", (string)(await http.GetFromJsonAsync<JsonArray>("last/fills"))[0]["account"]);
        Assert.StartsWith("enc:", (string)(await http.GetFromJsonAsync<JsonArray>("last/stored"))[0]["account"]);
        File.Delete(log);

        bool IsOurs(JsonNode owner) => ((string)owner["symbol"]).StartsWith(symbol, StringComparison.Ordinal);
    }

    private static string Logged(string symbol, int quantity, decimal price, SampleFix.OrdStatus status) => "09:30:00 " + Encoding.ASCII.GetString(FixCodec.ToArray(new SampleFix.ExecutionReport
    {
        OrderID = symbol,
        OrdStatus = status,
        Account = "SECRET",
        Instrument = { Symbol = symbol },
        Side = SampleFix.Side.Buy,
        LastQty = quantity,
        LastPx = price,
        CumQty = 400,
        AvgPx = 13,
    })).Replace('\x01', '|');
}
