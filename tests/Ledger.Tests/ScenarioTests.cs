namespace Tickwire.Tests;

public sealed class ScenarioTests : IDisposable
{
    private readonly Scenario _scenario = new();

    public void Dispose() => _scenario.Dispose();

    [Fact]
    public void TheTableShowsWhoSeesWhatAndArchivesOnRequest()
    {
        _scenario.Party("nobody");
        _scenario.Submit(Bob, _scenario.Submit(Alice, Command.Create(new Offer(Alice, Bob, Auditor: Eve))).Accept());
        _scenario.Submit(Alice, Command.Create(new Note { Author = Alice, Lines = ["a|b\n"], Ack = new() { AllocID = "A1" } }));
        const string Active = """
            Test:Deal
            | alice | bob | eve | nobody | id   | status | seller  | buyer | made                              |
            | ----- | --- | --- | ------ | ---- | ------ | ------- | ----- | --------------------------------- |
            | X     | X   | W   | -      | #1:1 | active | 'alice' | 'bob' | 2020-01-01T00:00:00.0000000+00:00 |

            Test:Note
            | alice | bob | eve | nobody | id   | status | author  | lines      | ack.allocID |
            | ----- | --- | --- | ------ | ---- | ------ | ------- | ---------- | ----------- |
            | X     | -   | -   | -      | #2:0 | active | 'alice' | ["a\|b\n"] | "A1"        |
            """;
        Assert.Equal(Active.ReplaceLineEndings(), _scenario.ToTable());
        Assert.EndsWith("| X     | X   | X   | -      | #0:0 | archived | 'alice' | 'bob' | 'eve'   |", _scenario.ToTable(showArchived: true));
    }

    [Fact]
    public void MustFailFailsOnSuccessOrOnAnotherRuleAndCommitsNothing()
    {
        Assert.Contains("was not", Assert.Throws<InvalidOperationException>(() => _scenario.MustFail(Alice, Command.Create(new Offer(Alice, Bob)))).Message);
        Assert.Contains("was by Authority", Assert.Throws<InvalidOperationException>(() => _scenario.MustFail(Bob, Command.Create(new Offer(Alice, Bob)), LedgerRule.Ensure)).Message);
        Assert.Empty(_scenario.Active<Offer>(Alice));
    }

    [Fact]
    public void TimeGoesBackOnlyBeforeTheFirstCommand()
    {
        _scenario.Time = DateTimeOffset.UnixEpoch.AddYears(-1);
        Assert.Equal(_scenario.Time, _scenario.Submit(Alice, Command.Atomic(update => update.Time)));
        Assert.Throws<ArgumentOutOfRangeException>(() => _scenario.PassTime(TimeSpan.FromSeconds(-1)));
    }
}
