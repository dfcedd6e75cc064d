using System.IO.Pipelines;
using static Tickwire.Tests.Fixed;

namespace Tickwire.Tests.Fix;

public class FixFramerTests
{
    private static readonly string Ping = Text(Frame("35=0|112=ping|"));
    private static readonly string Wrapper = Text(Frame($"35=n|212={Ping.Length}|213={Ping}|"));

    [Fact]
    public void ALogGivesItsMessagesWithTheirLinesAndReportsThoseThatAreGarbled()
    {
        string shown = Ping.Replace('\x01', '|');
        byte[] log = System.Text.Encoding.Unicode.GetBytes($"\uFEFFstarted\r\n09:30 {shown}\r\n{shown.Replace("ping", "pong")}\r\n{Ping}");
        var garbled = new List<long>();

        Assert.Equal([(2, Ping), (4, Ping)], FixLog.ReadAll(new MemoryStream(log), (line, _) => garbled.Add(line)).Select(entry => (entry.Line, Text(entry.Message))));
        Assert.Equal([3], garbled);
        Assert.Contains("line 3", Assert.Throws<InvalidDataException>(() => FixLog.ReadAll(new MemoryStream(log)).ToList()).Message);
    }

    [Fact]
    public async Task AStreamSplitsTheSameAtAnyBoundary()
    {
        string[] messages = [Ping, Wrapper, Text(Frame($"35=B|58={new string('x', 100)}|", "FIXT.1.1")), Ping];
        for (int step = 1; step <= string.Concat(messages).Length; step++)
        {
            Assert.Equal((string.Join('\n', messages), ""), await Split(string.Concat(messages), step));
        }
    }

    [Theory]
    [InlineData("noise 8=FIX")]
    [InlineData("8=FIX.4.4|9=5|35=0|10=000|")]
    [InlineData("8=FIX.4.4|9=3|35=0|10=000|")]
    [InlineData("8=FIX.4.4|9=50|35=0|10=000|")]
    [InlineData("8=FIX.4.4|9=50000|35=0|")]
    [InlineData("8=FIX.4.4|9=99999999|")]
    [InlineData("8=FIX.4.4|9=x|")]
    public async Task ItRecoversAfterAGarbledMessageAndSaysWhereThatWas(string garbled)
    {
        foreach (int step in new[] { 1, 7, 1000 })
        {
            var (messages, offsets) = await Split(Ping + garbled + Ping + Ping, step);
            Assert.Equal((string.Join('\n', Ping, Ping, Ping), $"{Ping.Length}"), (messages, offsets.Split(' ')[0]));
        }
    }

    [Fact]
    public async Task AMessageCutAnywhereCostsNoOther()
    {
        string whole = Text(Frame($"35=B|58={new string('x', 90)}|"));
        for (int length = 1; length < whole.Length; length++)
        {
            Assert.Equal(string.Join('\n', Ping, Ping, Ping), (await Split(whole[..length] + Ping + "\n" + Ping + Ping + whole[..length], step: 16)).Messages);
        }
    }

    [Fact]
    public async Task AMessageInsideDamagedDataIsNotTakenForOne() => Assert.Equal((Ping, "0"), await Split(Wrapper.Replace("35=n", "35=m") + Ping, step: 9));

    [Fact]
    public async Task AMessageMayBeLargerThanThePipesBuffer()
    {
        string large = Text(Frame($"35=B|58={new string('x', 1_000_000)}|"));
        Assert.Equal((large + "\n" + Ping, ""), await Split(large + Ping, step: 100_000));
    }

    [Fact]
    public async Task CancellationStopsTheWait()
    {
        var pipe = new Pipe();
        pipe.Reader.CancelPendingRead();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await FixFramer.ReadAllAsync(pipe.Reader).CountAsync());
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await FixFramer.ReadAllAsync(pipe.Reader, cancellationToken: new CancellationToken(canceled: true)).CountAsync());
    }

    private static async Task<(string Messages, string Offsets)> Split(string stream, int step)
    {
        // The writer waits until each piece has been taken, so the reader sees exactly these boundaries.
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 1, resumeWriterThreshold: 1, useSynchronizationContext: false));
        var offsets = new List<long>();
        var reading = FixFramer.ReadAllAsync(pipe.Reader, error => offsets.Add(error.Offset)).Select(message => Text(message.Span)).ToListAsync();
        foreach (byte[] piece in Bytes(stream).Chunk(step))
        {
            await pipe.Writer.WriteAsync(piece);
        }

        await pipe.Writer.CompleteAsync();
        return (string.Join('\n', await reading), string.Join(' ', offsets));
    }
}
