namespace Tickwire.Tests.Clients;

/// <summary>What every client must manage: to produce, to consume in a group, and to resume from the group's commit.</summary>
internal static class RoundTrip
{
    /// <summary>Plays a first round with the given compressions, or with all, and a second without any.</summary>
    /// <returns>Batches that the cluster then holds.</returns>
    public static async Task<List<StoredBatch>> CheckAsync(KafkaClient client, Stage stage, params Compression[] compressions)
    {
        client.Require();
        long[] ends = new long[Stage.Partitions];
        Sent[][] rounds = [Round(compressions.Length > 0 ? compressions : Enum.GetValues<Compression>(), ends), Round([Compression.None], ends)];

        string[][] received = await client.PlayAsync(stage, rounds);

        Assert.Equal(rounds.Length, received.Length);
        foreach (var (round, receipts) in rounds.Zip(received))
        {
            // Only a partition has an order, and these sorts are stable.
            Assert.Equal(round.OrderBy(record => record.Partition).Select(record => record.Receipt), receipts.OrderBy(line => line[0]));
        }

        // A client that had learned a broker's own address would have gone round the proxy.
        Assert.InRange(await stage.Front.MetricAsync("gateway_received"), rounds[0].Where(record => record.Compression == Compression.None).Sum(record => record.Value?.Length ?? 0) + 1, double.MaxValue);

        // A client that doubts the broker's versions leaves its compression off without a word, so look at what arrived.
        // It does the same with a batch that would not shrink, which one with only a null value may be.
        var stored = await StoredBatch.FetchAsync(stage);
        foreach (var partition in stored.GroupBy(batch => batch.Partition))
        {
            var sent = rounds.SelectMany(round => round).Where(record => record.Partition == partition.Key && record.Value is not null).ToList();
            Assert.Equal(sent.Select(record => record.Compression), sent.Select(record => partition.First(batch => batch.LastOffset >= record.Offset).Compression));
        }

        return stored;
    }

    private static Sent[] Round(Compression[] compressions, long[] ends) =>
    [
        .. from compression in compressions
           from partition in Enumerable.Range(0, Stage.Partitions)
           from record in Contents($"{compression}-{partition}-{ends[partition]}")
           select new Sent(compression, partition, ends[partition]++, record.Key, record.Value, $"codec={compression},desk=Zürich,desk={partition}"),
    ];

    // The third is larger than a 64 KiB block of snappy or lz4.
    private static (string? Key, string? Value)[] Contents(string name) =>
    [
        ($"small-{name}", Repeat($"{name} €", 30)),
        (null, Repeat($"no key {name}", 30)),
        ($"large-{name}", Repeat($"large {name}", 6000)),
        ($"deleted-{name}", null),
    ];

    private static string Repeat(string text, int count) => string.Join(';', Enumerable.Repeat(text, count));
}
