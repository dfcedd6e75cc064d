using Tickwire.Graph;

namespace Tickwire.Tests;

public sealed class TriggerTests
{
    private static readonly TimeSpan Soon = TimeSpan.FromMilliseconds(15);

    [SkippableTheory]
    [InlineData("memory")]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task CopiesThatStopAtRandomNeitherLoseNorRepeatACommand(string kind)
    {
        using var database = new Database(kind);
        using var ledger = database.Open();
        var (random, expected) = (new Random(3), new List<string>());
        foreach (var build in (Action<Trigger>[])[AtOnce, Gathering])
        {
            await RunAsync(ledger, build, TimeSpan.FromMilliseconds(300));
        }

        for (int round = 0; round < 25; round++)
        {
            var copies = Task.WhenAll(((Action<Trigger>[])[AtOnce, AtOnce, Gathering, Gathering]).Select(build => RunAsync(ledger, build, TimeSpan.FromMilliseconds(random.Next(60)))));
            for (int count = 0; count < 4; count++)
            {
                var offer = (await ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)))).Result;
                await ledger.SubmitAsync(Alice, Command.Archive(offer));
                expected.AddRange($"created {offer}", $"archived {offer}", $"gathered {offer}");
            }

            await copies;
        }

        using var stop = new CancellationTokenSource();
        var last = Task.WhenAll(ledger.RunTriggerAsync(nameof(AtOnce), Bob, AtOnce, cancellationToken: stop.Token), ledger.RunTriggerAsync(nameof(Gathering), Bob, Gathering, cancellationToken: stop.Token));
        await UntilAsync(async () => (await LinesAsync(ledger)).Distinct().Count() == expected.Count);
        await stop.CancelAsync();
        await last;
        Assert.Equal(expected.Order(), (await LinesAsync(ledger)).Order());
    }

    [SkippableTheory]
    [InlineData("memory")]
    [InlineData("postgres")]
    public async Task WhatABeatHasGatheredOutlastsOtherCommandsAndAStop(string kind)
    {
        using var database = new Database(kind);
        using var scenario = new Scenario(database.Setting);
        var expected = new List<string>();
        string first = NewOffer();
        await RunUntilAsync(TimeSpan.Zero, $"created {first}");
        string second = NewOffer();
        await RunUntilAsync(TimeSpan.FromSeconds(1), $"created {second}", $"soon {first}", $"soon {second}");
        string third = NewOffer();
        await RunUntilAsync(TimeSpan.Zero, $"created {third}");
        await RunUntilAsync(TimeSpan.FromDays(2), $"soon {third}", $"late {first}", $"late {second}", $"late {third}");
        string fourth = NewOffer();
        await RunUntilAsync(TimeSpan.FromDays(2), $"created {fourth}", $"soon {fourth}", $"late {fourth}");

        string NewOffer() => scenario.Submit(Alice, Command.Create(new Offer(Alice, Bob))).ToString();

        async Task RunUntilAsync(TimeSpan step, params string[] lines)
        {
            expected.AddRange(lines);
            using var stop = new CancellationTokenSource();
            var run = scenario.Ledger.RunTriggerAsync("mixed", Bob, Mixed, cancellationToken: stop.Token);
            await UntilAsync(async () =>
            {
                scenario.PassTime(step);
                return (await LinesAsync(scenario.Ledger)).Count >= expected.Count;
            });
            await stop.CancelAsync();
            await run;
            Assert.Equal(expected.Order(), (await LinesAsync(scenario.Ledger)).Order());
        }

        static void Mixed(Trigger trigger)
        {
            AtOnce(trigger);
            Gather(trigger, "soon", TimeSpan.FromSeconds(1));
            Gather(trigger, "late", TimeSpan.FromDays(1));
        }
    }

    [Fact]
    public async Task AtFirstTheActiveContractsAreNewAndLaterOnlyInTheView()
    {
        using var ledger = new Database("memory").Open();
        var offers = (await ledger.SubmitAsync(Alice, Command.Atomic(update => new[] { Bob, Bob, Eve }.Select(buyer => update.Create(new Offer(Alice, buyer))).ToList()))).Result;
        await ledger.SubmitAsync(Alice, Command.Archive(offers[0]));
        for (int round = 1; round <= 2; round++)
        {
            using var stop = new CancellationTokenSource();
            var run = ledger.RunTriggerAsync("count", Bob, Count, cancellationToken: stop.Token);
            await UntilAsync(async () => (await LinesAsync(ledger)).Count >= round);
            await stop.CancelAsync();
            await run;
            await ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)));
        }

        Assert.Equal(["#0:1 of 1", "#3:0 of 2"], await LinesAsync(ledger));

        static void Count(Trigger trigger)
        {
            var active = trigger.Active<Offer>();
            trigger.Submit(trigger.Created<Offer>().Select(offer => Write($"{offer.Id} of {active.Count}")));
        }
    }

    [Fact]
    public async Task ABeatWaitsForTheResultsOfItsOwnCommands()
    {
        using var ledger = new Database("memory").Open();
        await ledger.RunTriggerAsync("top up", Bob, trigger =>
        {
            var (notes, beats) = (trigger.Active<Note>(), trigger.Every(TimeSpan.FromTicks(1)));
            trigger.Submit(beats.Where(_ => notes.Count < 3).Select(_ => Write($"{notes.Count}")));
            beats.Count().Where(count => count == 8).StopGraph();
        }).WaitAsync(Patience);
        Assert.Equal(["0", "1", "2"], await LinesAsync(ledger));
    }

    [Fact]
    public async Task ARefusalTicksAndAFailureEndsTheRunWithoutLosingItsEvent()
    {
        using var ledger = new Database("memory").Open();
        await ledger.SubmitAsync(Alice, Command.Create(new Offer(Alice, Bob)));
        await Assert.ThrowsAsync<GraphException>(() => ledger.RunTriggerAsync("t", Bob, trigger => trigger.Created<Offer>().ForEach(_ => throw new FormatException())).WaitAsync(Patience));
        await ledger.RunTriggerAsync("t", Bob, trigger =>
        {
            trigger.Submit(trigger.Created<Offer>().Select(offer => Command.Archive(offer.Id)));
            trigger.Submit(trigger.Refusals.Select(refusal => Write($"{refusal.Rule}")));
            trigger.Created<Note>().StopGraph();
        }).WaitAsync(Patience);
        Assert.Equal(["Authority"], await LinesAsync(ledger));
    }

    private static CreateCommand<Note> Write(params IEnumerable<string> lines) => Command.Create(new Note { Author = Bob, Lines = [.. lines] });

    private static async Task<List<string>> LinesAsync(ContractLedger ledger) => await ledger.ActiveAsync<Note>(Bob).SelectMany(note => note.Payload.Lines).ToListAsync();

    private static async Task RunAsync(ContractLedger ledger, Action<Trigger> build, TimeSpan span)
    {
        // The time runs from when the graph is built, by when a first start has been stored.
        using var stop = new CancellationTokenSource();
        await ledger.RunTriggerAsync(build.Method.Name, Bob, build + (_ => stop.CancelAfter(span)), cancellationToken: stop.Token);
    }

    private static void AtOnce(Trigger trigger)
    {
        trigger.Submit(trigger.Created<Offer>().Select(offer => Write($"created {offer.Id}")));
        trigger.Submit(trigger.Archived<Offer>().Select(offer => Write($"archived {offer.Id}")));
    }

    private static void Gathering(Trigger trigger) => Gather(trigger, "gathered", Soon);

    private static void Gather(Trigger trigger, string label, TimeSpan interval)
    {
        var gathered = new List<string>();
        trigger.Created<Offer>().ForEach(offer => gathered.Add($"{label} {offer.Id}"));
        trigger.Submit(trigger.Every(interval).Where(_ => gathered.Count > 0).Select(_ =>
        {
            var command = Write(gathered);
            gathered.Clear();
            return command;
        }));
    }
}
