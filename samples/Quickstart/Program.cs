using System.Buffers;
using System.Text;
using Quickstart;
using Quickstart.Fix;
using Quickstart.Protocol;
using Tickwire;
using Tickwire.Graph;

Console.WriteLine("1. A real Kafka client's first request, decoded by classes generated from schemas/kafka");
var frame = await KafkaClient.CaptureFirstRequestAsync();

// Every header starts with the API key and version, which say what version the header itself has.
var start = new RequestHeader.View(frame.Span, version: 0);
var header = new RequestHeader();
int headerSize = header.Read(frame, KafkaMessages.RequestHeaderVersion(start.RequestApiKey, start.RequestApiVersion));
var request = KafkaMessages.CreateRequest(header.RequestApiKey);
request.Read(frame[headerSize..], header.RequestApiVersion);
Console.WriteLine($"   {header}");
Console.WriteLine($"   {request}");

Console.WriteLine("2. An old reader keeps a newer writer's field");
var trade = new Trade { Symbol = "VOD.L", Price = 71.50m, Size = 200, Venue = "XPAR" };
var old = TaggedCodec.Read<OldTrade>(TaggedCodec.ToArray(trade));
old.Size = 150;
Console.WriteLine($"   written:    {trade}");
Console.WriteLine($"   old reader: {old}");
Console.WriteLine($"   read again: {TaggedCodec.Read<Trade>(TaggedCodec.ToArray(old))}");

Console.WriteLine("3. A FIX message from schemas/fix, validated, and read by a record that declares four of its fields");
var report = new ExecutionReport
{
    Header = { SenderCompID = "BROKER", TargetCompID = "FUND", MsgSeqNum = 2, SendingTime = new FixTimestamp(DateTimeOffset.UtcNow, fractionDigits: 3) },
    OrderID = "O-1",
    ExecType = ExecType.Trade,
    OrdStatus = OrdStatus.Filled,
    Instrument = { Symbol = "VOD.L" },
    Side = Side.Buy,
    LastQty = 200,
    LastPx = 71.50m,
    LeavesQty = 0,
    CumQty = 200,
};
byte[] fix = FixCodec.ToArray(report);
Console.WriteLine($"   {Encoding.Latin1.GetString(fix).Replace('\x01', '|')}");
Console.WriteLine($"   {FixMessages.Validate(fix)?.Text}");
Console.WriteLine($"   {FixCodec.Read<Fill>(fix)}");

Console.WriteLine("4. A graph that adds up the sizes of trades, on simulated time");
var graph = new TickGraph();
graph.Timer(TimeSpan.FromMinutes(1), trade).Size.Accum().Print("cumqty");
graph.Simulate(start: new DateTime(2020, 1, 1, 9, 0, 0), end: new DateTime(2020, 1, 1, 9, 3, 0));

Console.WriteLine("5. Bytes allocated in 100,000 operations, as measured");
var buffer = new ArrayBufferWriter<byte>();
long shares = 0;
Measure("write a trade", () =>
{
    buffer.ResetWrittenCount();
    TaggedCodec.Write(buffer, trade);
});
Measure("view a trade", () => shares += new Trade.View(buffer.WrittenSpan).Size);
Measure("read into a trade", () => TaggedCodec.ReadInto(buffer.WrittenSpan, trade));
Measure("read into a request", () => request.Read(frame[headerSize..], header.RequestApiVersion));
Measure("view a FIX report", () => shares += (long)new ExecutionReport.FixView(fix).CumQty);
Measure("read into a report", () => FixCodec.ReadInto(fix, report));

static void Measure(string name, Action operation)
{
    operation();
    long before = GC.GetAllocatedBytesForCurrentThread();
    for (int round = 0; round < 100_000; round++)
    {
        operation();
    }

    long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
    Console.WriteLine($"   {name,-20} {allocated} bytes");
}
