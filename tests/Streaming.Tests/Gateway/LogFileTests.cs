using Microsoft.Extensions.Logging.Abstractions;
using Tickwire.Gateway;
using Tickwire.Gateway.Topics;

namespace Tickwire.Tests;

public sealed class LogFileTests : IDisposable
{
    private static readonly string Fixture = Path.Combine(Repository.Root, "tests", "Streaming.Tests", "Fixtures", "replay-format1.bin");

    private readonly Scratch _folder = new();

    private string Log => _folder["shop.log"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALogOfTheFirstFormatOpens()
    {
        File.Copy(Fixture, Log);
        Assert.Equal([1, 2, 3], Replay());
    }

    [Fact]
    public void ALogCutAnywhereKeepsEveryWholeEntryAndTakesMore()
    {
        Record(2020, 1, 2, 3);
        byte[] whole = File.ReadAllBytes(Log);
        var counts = new List<int>();
        for (int length = 0; length <= whole.Length; length++)
        {
            // A crash of the machine may leave zeros too.
            File.WriteAllBytes(Log, [.. whole[..length], .. new byte[length > 8 ? length % 2 * 400 : 0]]);
            long[] kept = Replay();
            Assert.Equal(new long[] { 1, 2, 3 }[..kept.Length], kept);
            counts.Add(kept.Length);

            Record(2021, 4);
            Assert.Equal([.. kept, 4], Replay());
        }

        Assert.Equal([0, 1, 2, 3], counts.Distinct());
    }

    [Fact]
    public void DamageBeforeTheLastEntryIsAnErrorWithItsPlaceAndNothingIsCut()
    {
        Record(2020, 1, 2, 3);
        byte[] whole = File.ReadAllBytes(Log);
        for (int place = 0; place < whole.Length - 50; place++)
        {
            byte[] damaged = [.. whole];
            damaged[place] ^= 0x40;
            File.WriteAllBytes(Log, damaged);

            Assert.Contains(place < 7 ? "is no replay log" : place == 7 ? "is of format 65" : "has a damaged entry at byte", Assert.Throws<GatewayException>(() => Replay()).Message);
            Assert.Throws<GraphException>(() => Record(2021, 4));
            Assert.Equal(damaged, File.ReadAllBytes(Log));
        }
    }

    [Fact]
    public void ARunWhoseClockWasBehindTheLastIsReplayedAfterIt()
    {
        Record(2021, 1);
        Record(2020, 2, 3);
        Assert.Equal([1, 2, 3], Replay());
    }

    [Fact]
    public void AnEntryLateInABusyInstantIsNotTakenForALoop()
    {
        Record(2020);
        using (var writer = new FileLog(Log, NullLogger.Instance).Append(_ => { }, CancellationToken.None))
        {
            writer.Write(Cycle(new Sale("k", 1, 0), step: new GraphOptions().MaxCyclesAtOneTime + 10));
        }

        Assert.Equal([1], Replay());
    }

    [Fact]
    public void AWriteThatFillsTheDiskLeavesTheLogSound()
    {
        Record(2020, 1);
        using (var file = new FullDisk(Log))
        {
            using var writer = new FileLog.Writer(file, claim: Stream.Null);
            Assert.Throws<IOException>(() => writer.Write(Cycle(new Sale(new string('k', 500), 2, 0), step: 1)));
            writer.Write(new LogEntry(EntryKind.End, Time: 0, Step: 0, []));
        }

        Assert.Equal([1], Replay());
    }

    [Fact]
    public void AMissingLogOrChannelIsAnErrorUnlessTheChannelIsLeftOut()
    {
        Assert.Contains("shop.log", Assert.Throws<GatewayException>(() => Replay()).Message);
        new GatewayHarness<Shop>(new Extra(), new RecordChannels { Path = Log, Selection = ChannelSelection.Of("sales", "extra") }).Run((test, shop) => test.Send(shop.Sales, new Sale("k", 1, 0)));

        Assert.Contains("There is no channel 'extra'", Assert.Throws<GatewayException>(() => Replay()).Message);
        Assert.Equal([1], Replay(ChannelSelection.All.Except("extra")));
        Assert.Empty(Replay(ChannelSelection.Of("Lots")));
    }

    private static LogEntry Cycle(Sale sale, long step) =>
        new(EntryKind.Cycle, ((NanoTime)new DateTime(2021, 1, 1)).UnixNanoseconds, step, [new("sales", Key: null, [new(TaggedCodec.ToArray(sale), Id: null, Timestamp: 0)])]);

    private void Record(int year, params long[] serials) =>
        new GatewayHarness<Shop>(new RecordChannels(NullLogger<RecordChannels>.Instance) { Path = Log, Selection = ChannelSelection.Of("sales") }) { Start = new DateTime(year, 1, 1) }
            .Run((test, shop) => Array.ForEach(serials, serial => test.Send(shop.Sales, new Sale("k", serial, 0))));

    private long[] Replay(ChannelSelection selection = null)
    {
        var (replay, serials) = (new ReplayChannels(NullLogger<ReplayChannels>.Instance) { Path = Log, Selection = selection ?? ChannelSelection.All }, Array.Empty<long>());
        new GatewayHarness<Shop>(replay).Run((test, shop) =>
        {
            test.Delay(new DateTime(2022, 1, 1));
            test.AssertTickedValues(shop.Sales, ticks => { serials = [.. ticks.Select(tick => tick.Value.Serial)]; });
        });
        return serials;
    }

    /// <summary>Has room for only the start of a long write.</summary>
    private sealed class FullDisk(string path) : FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        private const int Room = 200;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (buffer.Length > Room)
            {
                RandomAccess.Write(SafeFileHandle, buffer[..Room], Position);
                throw new IOException("No space left on device");
            }

            base.Write(buffer);
        }
    }

    private sealed class Extra : GatewayModule<Shop>
    {
        public override void DeclareChannels(Shop channels) => channels.AddChannel<Sale>("extra");

        public override void Connect(Shop channels, TickGraph graph)
        {
        }
    }
}
