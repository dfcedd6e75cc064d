namespace Tickwire.Streaming;

/// <summary>Gives replayed records their times, and does not let one that is out of order pass unremarked.</summary>
/// <param name="connection">Has the policy, and the logger.</param>
/// <param name="present">No record ticks after this, or one from a clock that is wrong would hold up a live run.</param>
internal sealed class ReplayClock(Connection connection, NanoTime present)
{
    private long _newest = long.MinValue;
    private long _lateCount;

    public NanoTime TimeOf(in Arrival arrival)
    {
        if (arrival.Timestamp < _newest)
        {
            ReportLate(arrival);
        }

        _newest = Math.Max(_newest, arrival.Timestamp);
        return NanoTime.Min(Milliseconds.ToTime(arrival.Timestamp), present);
    }

    private void ReportLate(in Arrival arrival)
    {
        // The first, the second, the fourth and so on are logged.
        if (!long.IsPow2(++_lateCount))
        {
            return;
        }

        var fault = TopicException.At(arrival.Position, $"is out of order: it is of {Milliseconds.ToTime(arrival.Timestamp)}, and follows one of {Milliseconds.ToTime(_newest)}.");
        if (connection.Options.FailOnOutOfOrder)
        {
            throw fault;
        }

        Log.OutOfOrder(connection.Logger, fault.Message, _lateCount);
    }
}
