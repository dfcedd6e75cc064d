namespace Tickwire.Gateway;

/// <summary>Gives a module's values their ids, and the engine's time.</summary>
[Node]
internal sealed partial class Stamper<TValue>(Lane lane)
{
    private partial Input<TValue> In { get; }

    private partial Output<Tick> Out { get; }

    private void OnTick()
    {
        object value = (object?)In.Value ?? throw Null();
        var (values, now) = (lane.Channel.RecordsOf(value), Stamp.TimestampOf(Now));
        var records = new Record[values.Count];
        for (int index = 0; index < records.Length; index++)
        {
            records[index] = new Record(lane.Channel.Type, values[index] ?? throw Null(), now, isServed: lane.Channel.IsServed);
        }

        Out.Emit(new Tick(lane, value, records));
    }

    private InvalidOperationException Null() => new($"The channel '{lane.Name}' cannot carry null.");
}
