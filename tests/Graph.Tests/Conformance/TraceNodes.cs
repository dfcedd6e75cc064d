namespace Tickwire.Tests.Conformance;

[Node]
internal sealed partial class Repeating(NanoSpan first, NanoSpan period, long last)
{
    private partial Alarm<long> Next { get; }

    public partial Output<long> Number { get; }

    private void OnStart() => Next.Schedule(first, 1);

    private void OnTick()
    {
        Number.Emit(Next.Value);
        if (Next.Value < last)
        {
            Next.Schedule(period, Next.Value + 1);
        }
    }
}

[Node]
internal sealed partial class Echoes(long[] delays)
{
    public partial Input<long> X { get; }

    private partial Alarm<long> Echo { get; }

    public partial Output<long> Result { get; }

    private void OnTick()
    {
        for (int index = 0; X.Ticked && index < delays.Length; index++)
        {
            Echo.Schedule(new NanoSpan(delays[index]), (10 * X.Value) + index);
        }

        if (Echo.Ticked)
        {
            Result.Emit(Echo.Value);
        }
    }
}

[Node]
internal sealed partial class Debounce(NanoSpan quiet, bool keepsFirst)
{
    private AlarmHandle _pending;

    public partial Input<long> X { get; }

    private partial Alarm<long> Quiet { get; }

    public partial Output<long> Result { get; }

    private void OnTick()
    {
        if (Quiet.Ticked)
        {
            Result.Emit(Quiet.Value);
        }

        if (X.Ticked && keepsFirst && Quiet.IsPending(_pending))
        {
            Quiet.Reschedule(_pending, quiet);
        }
        else if (X.Ticked)
        {
            Quiet.Cancel(_pending);
            _pending = Quiet.Schedule(quiet, X.Value);
        }
    }
}

[Node]
internal sealed partial class LookBack
{
    public int? Places { get; init; }

    public NanoSpan Span { get; init; }

    public required long Default { get; init; }

    public partial Input Trigger { get; }

    [Passive]
    public partial Input<long> X { get; }

    public partial Output<long> Value { get; }

    public partial Output<NanoTime> Time { get; }

    private void OnStart()
    {
        if (Places is { } places)
        {
            X.KeepHistory(places + 1);
        }
        else
        {
            X.KeepHistory(Span);
        }
    }

    private void OnTick()
    {
        bool isKnown = Places is { } places ? X.TryGetBack(places, out var tick) : X.TryGetAt(Now - Span, out tick);
        Value.Emit(isKnown ? tick.Value : Default);
        if (isKnown)
        {
            Time.Emit(tick.Time);
        }
    }
}

[Node]
internal sealed partial class Recent(NanoSpan span, bool inclusive)
{
    public partial Input<long> X { get; }

    public partial Output<long[]> Values { get; }

    private void OnStart() => X.KeepHistory(span);

    private void OnTick() => Values.Emit((inclusive ? X.History : X.History.After(Now - span)).Values());
}

[Node]
internal sealed partial class Switchable
{
    public partial Input<bool> On { get; }

    public partial Input<long> X { get; }

    public partial Output<long[]> State { get; }

    private void OnTick()
    {
        if (On.Ticked && On.Value)
        {
            X.MakeActive();
        }
        else if (On.Ticked)
        {
            X.MakePassive();
        }

        State.Emit([On.Ticked ? 1 : 0, X.Ticked ? 1 : 0, X.TickCount, X.ValueOr(-1)]);
    }
}
