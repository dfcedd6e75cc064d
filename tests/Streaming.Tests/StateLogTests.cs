using System.Text;

namespace Tickwire.Tests;

/// <summary>Holds the state topic's protocol to a model, through crashes at any record and compaction at any time.</summary>
public class StateLogTests
{
    [Fact]
    public void WhatIsRestoredIsAlwaysTheStateAtTheLastCheckpoint()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var (random, topic) = (new Random(seed), new Topic());
            var committed = new Dictionary<string, byte[]>();
            for (int owner = 0; owner < 6; owner++)
            {
                topic.Room = int.MaxValue;
                var (log, model) = (topic.Restore(), new Dictionary<string, byte[]>(committed));
                Assert.All(Enumerable.Range(0, 6), key => Assert.Equal(committed.GetValueOrDefault($"s/{key}"), log.Find($"s/{key}")));
                for (topic.Room = random.Next(25); topic.Room > 0; committed = topic.Room >= 0 ? new(model) : committed)
                {
                    log.WriteChanges([]);
                    foreach (string key in Enumerable.Range(0, 6).Where(_ => random.Next(3) == 0).Select(key => $"s/{key}"))
                    {
                        log.Write(key, model[key] = random.Next(3) == 0 ? null : [(byte)random.Next()]);
                    }

                    log.WriteCheckpoint([]);
                    topic.Compact(random.Next(topic.Records.Count));
                }
            }
        }
    }

    [Fact]
    public void WhatAFormerOwnerWritesLateIsPassedOverAndThenWrittenOver()
    {
        var topic = new Topic();
        var zombie = Commit(topic.Restore(), ("s/a", 1), ("s/b", 1));
        var owner = Commit(topic.Restore(), ("s/a", 2));
        Commit(zombie, ("s/a", 9), ("s/b", 9), ("s/c", 9));
        Assert.Equal([2, 1, 0], Values(topic.Peek()));

        Assert.False(owner.HasRival);
        Assert.True(Commit(owner).HasRival);
        Assert.False(Commit(topic.Restore()).HasRival);
        topic.Compact(topic.Records.Count);
        Assert.Equal([2, 1, 0], Values(topic.Peek()));

        static int[] Values(StateRecovery recovery) => [.. "abc".Select(key => recovery.Values.GetValueOrDefault($"s/{key}")?[0] ?? 0)];
    }

    [Fact]
    public void AFormerOwnersLateCheckpointIsWrittenOverThoughNothingHasChanged()
    {
        var topic = new Topic();
        var zombie = Commit(topic.Restore(), ("s/a", 1));
        Assert.False(topic.Restore().HasWork);
        Commit(zombie);

        var owner = topic.Restore();
        Assert.True(owner.HasWork);
        Assert.False(Commit(owner).HasWork);
    }

    [Fact]
    public void ATopicThatHasLostRecordsIsNotTakenForTheState()
    {
        var topic = new Topic();
        Commit(topic.Restore(), ("s/a", 1), ("s/b", 1));
        topic.Records.RemoveRange(0, 2);
        Assert.Contains("It has 1 keys, and should have 2", Assert.Throws<InvalidDataException>(topic.Peek).Message);
    }

    private static StateLog Commit(StateLog log, params (string Key, byte Value)[] changes)
    {
        log.WriteChanges([]);
        Array.ForEach(changes, change => log.Write(change.Key, [change.Value]));
        log.WriteCheckpoint([]);
        return log;
    }

    private sealed class Topic : IRecordSink
    {
        private long _next;

        public List<(long Offset, string Key, byte[] Value, Headers Headers)> Records { get; } = [];

        /// <summary>How many more records are stored before the writer crashes. It is negative once one has been lost.</summary>
        public int Room { get; set; } = int.MaxValue;

        public void Send(TopicPartition target, byte[] key, byte[] value, long timestamp, Headers headers, Action<long> onStored = null)
        {
            if (Room-- > 0)
            {
                Records.Add((_next++, Encoding.UTF8.GetString(key), value, headers));
                onStored?.Invoke(_next - 1);
            }
        }

        public StateRecovery Peek()
        {
            var recovery = new StateRecovery();
            Records.ForEach(record => recovery.Read(record.Offset, Encoding.UTF8.GetBytes(record.Key), record.Value, record.Headers));
            recovery.Finish();
            return recovery;
        }

        public StateLog Restore()
        {
            Send(null, Encoding.UTF8.GetBytes(StateKeys.Claim), [], 0, StateHeader.Of(0));
            return new StateLog(new TopicPartition("state", 0), this, Peek(), epoch: _next - 1);
        }

        /// <summary>Keeps, of the first records, only the last of each key, and no tombstone.</summary>
        public void Compact(int count)
        {
            var kept = Records[..count].GroupBy(record => record.Key).Select(same => same.Last()).Where(record => record.Value is not null).OrderBy(record => record.Offset).ToList();
            Records.RemoveRange(0, count);
            Records.InsertRange(0, kept);
        }
    }
}
