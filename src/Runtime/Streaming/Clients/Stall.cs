using System.Diagnostics;

namespace Tickwire.Streaming;

/// <summary>Ends a read of known records that gets nowhere, as when the cluster answers and one partition's leader does not.</summary>
internal sealed class Stall(Connection connection)
{
    private long _since;

    public void NoteProgress() => _since = 0;

    /// <param name="awaited">The partitions, which are listed only for the error.</param>
    /// <exception cref="TopicException">Nothing has come for too long.</exception>
    public void NoteSilence(IEnumerable<TopicPartition> awaited)
    {
        // A reader's first record takes as long as connecting does.
        var limit = connection.Options.OutageTimeout + connection.Options.ConnectTimeout;
        if (_since == 0)
        {
            _since = Stopwatch.GetTimestamp();
        }
        else if (Stopwatch.GetElapsedTime(_since) > limit)
        {
            string names = string.Join(", ", awaited.Select(partition => $"{partition.Topic}[{partition.Partition.Value}]"));
            throw new TopicException($"Nothing has come from {names} for {limit.TotalSeconds} s, which is {nameof(TopicOptions.OutageTimeout)} and {nameof(TopicOptions.ConnectTimeout)} together. {connection.LastError}".TrimEnd());
        }
    }
}
