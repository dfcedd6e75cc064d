namespace Tickwire.Tests;

public class HarnessTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly NanoTime Start = new DateTime(2020, 1, 1);

    public static TheoryData<string, string> Failures => new()
    {
        { "AssertTicked(output_data)", "expected 2 tick(s), actual 1" },
        { "AssertTicked(orders/Buy)", "expected 1 or more tick(s), actual 0" },
        { "AssertEqual(output_data)", "expected Example { X = 3, Y = <unset> }, actual Example { X = 10, Y = <unset> }" },
        { "AssertEqual(batch)", "expected [], actual no tick" },
        { "AssertAttrEqual(output_data)", "for data => data.X, expected 3, actual 10" },
        { "AssertAttrsEqual(output_data)", "for X, expected 3, actual 10; for Y, expected \"y\", actual unset" },
        { "AssertType(example)", "expected a Rich, actual a Example" },
        { "AssertLength(batch)", "expected 0 item(s), actual no tick" },
        { "AssertValue(example)", "expected data => data.X < 0, actual Example { X = 5, Y = <unset> }" },
        { "AssertValue(output_data)", "later" },
        { "AssertTickedValues(example)", "mine" },
        { "Delay(2020-01-01 00:00:00)", "that time has passed" },
    };

    [Fact]
    public void ADoublerIsTestedSectionBySection() => new GatewayHarness<Desk>(new Doubler()).Run((test, desk) =>
    {
        test.Send(desk.Example, new Example { X = 5 });
        test.AssertAttrEqual(desk.OutputData, data => data.X, 10);
        test.AssertTicked(desk.OutputData, 1);

        test.Advance(Second);
        test.Send(desk.Example, new Example { X = 7 });
        test.AssertEqual(desk.OutputData, new Example { X = 14 });
        test.AssertAttrsEqual(desk.OutputData, new Example { X = 14 });
        test.AssertType(desk.OutputData, typeof(Example));
        test.AssertTicked(desk.OutputData, 1);
    });

    [Fact]
    public void OwnAssertionsSeeEveryTickWithItsTime()
    {
        var seen = new List<(NanoTime, int)>();
        new GatewayHarness<Desk>(new Doubler()).Run((test, desk) =>
        {
            test.Send(desk.Example, new Example { X = 5 });
            test.Delay(Second);
            test.Send(desk.Example, new Example { X = 10 });
            test.AssertTickedValues(desk.OutputData, ticks => seen.AddRange(ticks.Select(tick => (tick.Time, tick.Value.X))));
            test.AssertTickedValues(desk.OutputData, ticks => ticks.Count == 2);
            test.AssertValue(desk.OutputData, data => Assert.Equal(20, data.X));
        });
        Assert.Equal([(Start, 10), (Start + Second, 20)], seen);
    }

    [Fact]
    public void BasketsAreSentWholeOrByKeyAndListsAsLists() => new GatewayHarness<Desk>(new Inline(desk => desk.Batch.Set(desk.Orders.Get().Values.Collect()))).Run((test, desk) =>
    {
        test.Send(desk.Orders, new Dictionary<Way, Example> { [Way.Buy] = new() { X = 100 }, [Way.Sell] = new() { X = 1 } });
        test.AssertAttrEqual(desk.Orders[Way.Buy], order => order.X, 100);
        test.AssertLength(desk.Batch, 2);

        test.Delay(Second);
        test.Send(desk.Orders[Way.Sell], new Example { X = 50 });
        test.AssertEqual(desk.Batch, [new Example { X = 50 }]);
        test.Send(desk.Batch, []);
        test.AssertTicked(desk.Batch, 3);
    });

    [Fact]
    public void AStepSeesWhatIsDueAtItsInstant()
    {
        var timer = new Inline((desk, graph) => desk.Example.Set(graph.Const(true).Merge(graph.Timer(Second)).Select(_ => new Example[] { new(), new() }).Unroll()));
        new GatewayHarness<Desk>(timer).Run((test, desk) =>
        {
            test.AssertTicked(desk.Example, 2);
            test.Delay(Start + (3 * Second));
            test.AssertTicked(desk.Example, 8);
            test.Reset();
            test.AssertTicked(desk.Example, 0);
        });
    }

    [Theory]
    [MemberData(nameof(Failures))]
    public void AFailureSaysTheStepTheTimeAndBothValues(string step, string fault)
    {
        var error = Assert.Throws<HarnessException>(() => new GatewayHarness<Desk>(new Doubler()).Run((test, desk) =>
        {
            test.Delay(Second);
            test.Send(desk.Example, new Example { X = 5 });
            new Dictionary<string, Action>
            {
                ["AssertTicked(output_data)"] = () => test.AssertTicked(desk.OutputData, 2),
                ["AssertTicked(orders/Buy)"] = () => test.AssertTicked(desk.Orders[Way.Buy]),
                ["AssertEqual(output_data)"] = () => test.AssertEqual(desk.OutputData, new Example { X = 3 }),
                ["AssertEqual(batch)"] = () => test.AssertEqual(desk.Batch, []),
                ["AssertAttrEqual(output_data)"] = () => test.AssertAttrEqual(desk.OutputData, data => data.X, 3),
                ["AssertAttrsEqual(output_data)"] = () => test.AssertAttrsEqual(desk.OutputData, new Example { X = 3, Y = "y" }),
                ["AssertType(example)"] = () => test.AssertType(desk.Example, typeof(Rich)),
                ["AssertLength(batch)"] = () => test.AssertLength(desk.Batch, 0),
                ["AssertValue(example)"] = () => test.AssertValue(desk.Example, data => data.X < 0),
                ["AssertValue(output_data)"] = () => test.AssertValue(desk.OutputData, _ => Task.Run(() => Assert.Fail("later"))),
                ["AssertTickedValues(example)"] = () => test.AssertTickedValues(desk.Example, _ => Assert.Fail("mine")),
                ["Delay(2020-01-01 00:00:00)"] = () => test.Delay(Start),
            }[step]();
        }));
        Assert.StartsWith($"Step 3, {step} at HarnessTests.cs:", error.Message);
        Assert.Contains($", failed at 2020-01-01 00:00:01: {fault}", error.Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnAssertionThatNeverRanFailsTheTest(bool isStoppedByAModule)
    {
        var stopper = new Inline((_, graph) => graph.Timer(Second).StopGraph()) { Disabled = !isStoppedByAModule };
        var error = Assert.Throws<HarnessException>(() => new GatewayHarness<Desk>(stopper) { End = isStoppedByAModule ? null : Start + Second }.Run((test, desk) =>
        {
            test.Delay(2 * Second);
            test.AssertTicked(desk.Example, 0);
        }));
        Assert.Matches(@"^Step 2, AssertTicked\(example\) .* never ran", error.Message);
    }

    [Fact]
    public void AStepCannotBeAddedOnceTheScriptHasReturned()
    {
        Action late = null;
        new GatewayHarness<Desk>().Run((test, desk) => late = () => test.AssertTicked(desk.Example));
        Assert.Contains("would never run", Assert.Throws<InvalidOperationException>(late).Message);
        Assert.Throws<ArgumentException>(() => new GatewayHarness<Desk>().Run(async (_, _) => await Task.Yield()));
    }

    [Fact]
    public void ItPrintsOnRequestAndEveryTickWhenVerbose()
    {
        using var output = new StringWriter();
        new GatewayHarness<Counted> { Verbose = true, Output = output }.Run((test, channels) =>
        {
            test.Send(channels.OnlyHere, new Example { X = 1, Y = "y" });
            test.Print("sent");
            test.PrintTicked();
            test.PrintTickCounts();
            test.Advance(message: "after", messageBefore: "before");
            test.PrintTickCounts();
        });
        Assert.Equal(
            ["00 only_here:Example { X = 1, Y = \"y\" }", "00 sent", "00 only_here:Example { X = 1, Y = \"y\" }", "00 only_here: 1", "00 before", "01 after", "01 only_here: 0"],
            output.ToString().TrimEnd().Split(Environment.NewLine).Select(line => line["2020-01-01 00:00:".Length..]));
    }
}
