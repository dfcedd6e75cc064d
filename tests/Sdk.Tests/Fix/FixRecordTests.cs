using System.Buffers;
using System.Collections.Immutable;
using static Tickwire.Tests.Fixed;

namespace Tickwire.Tests.Fix;

public enum Direction
{
    None,
    Buy = '1',
    Sell = '2',
}

public enum Migrated
{
    None,
    Sell = QuickFix.Fields.Side.SELL,
}

[Struct, FixMessage("D")]
public partial record PlainOrder([FixField(38)] decimal Quantity, [FixField(44)] decimal Price, [FixField(54)] Migrated Side, [FixField(432)] DateOnly Expires);

public enum Role : byte
{
    None,
    Client = 3,
}

[Struct]
public abstract partial class Addressed
{
    [FixField(49)] public partial string Sender { get; set; }
}

[Struct, FixMessage("8")]
public partial class Fill : Addressed
{
    [FixField(55)] public partial string Symbol { get; set; }
    [FixField(54)] public partial Direction Side { get; set; }
    [FixField(31)] public decimal? Price { get; set; }
    [FixField(34)] public int? Sequence { get; set; }
    [FixField(60)] public DateTime? Time { get; set; }
    [FixField(58)] public string Text { get; set; } = "";
    [FixField(355)] public byte[]? Encoded { get; set; }
    [FixGroup(453)] public List<Party> Parties { get; set; } = [];
    [Tag(0)] public string? Note { get; set; }
}

[Struct]
public partial record struct Party([FixField(448)] string Id, [FixField(452)] Role? Role);

[Struct]
public partial class Row
{
    [FixField(79)] public required string Account { get; init; }
    [FixField(154)] public decimal? Money { get; init; }
    [FixGroup(539)] public Fix44.NestedParties[]? Parties { get; init; }
}

#pragma warning disable TW3004 // These leave out a group, and have a venue's own fields.
[Struct, FixMessage("8")]
public partial record FirstParty([FixField(448)] string? Id, [FixField(55)] string? Symbol);

[Struct, FixMessage("J")]
public sealed partial record Split(
    [FixField(159)] decimal? Interest,
    [FixGroup(78)] ImmutableArray<Row> Rows,
    [FixField(9002, LengthTag = 9001)] string? Blob,
    [FixField(9003), FieldConverter(typeof(UriText))] Uri? Link,
    [FixField(9004)] TimeOnly? Cutoff);
#pragma warning restore TW3004

public sealed class UriText : IFieldConverter<Uri, string>
{
    public static string ToWire(Uri value) => value.OriginalString;

    public static Uri FromWire(string wire) => new(wire);
}

/// <summary>Users' own structs as FIX messages.</summary>
public class FixRecordTests
{
    private const string Full = $"35=8|{Header}37=o|453=2|448=x|447=D|452=3|802=1|523=s|448=y|447=D|17=e|382=2|375=a|375=b|55=VOD|348=3|349=a|b|54=1|31=71.50|60=20240315-14:30:05.120|354=3|355=c|d|";

    [Fact]
    public void ACutDownRecordReadsAFullMessageAndWritesItBackWhole()
    {
        var fill = FixCodec.Read<Fill>(Frame(Full));
        Assert.Equal(("A", "VOD", Direction.Buy, 71.50m, 7, "c|d"), (fill.Sender, fill.Symbol, fill.Side, fill.Price, fill.Sequence, Text(fill.Encoded)));
        Assert.Equal([("x", Role.Client), ("y", null)], fill.Parties.Select(party => (party.Id, party.Role)));
        Assert.Equal([56, 52, 37, 17, 382, 375, 375, 348, 349], fill.UnknownFixFields.Select(field => field.Tag));
        Assert.Equal(Full, Body(FixCodec.ToArray(TaggedCodec.Read<Fill>(TaggedCodec.ToArray(fill)))));

        (fill.Price, fill.Symbol, fill.Text) = (null, "BP", "new");
        Assert.Equal(Full.Replace("31=71.50|", "").Replace("VOD", "BP") + "58=new|", Body(FixCodec.ToArray(fill)));
    }

    [Fact]
    public void ANewOneWritesItsHeaderFirstAndLeavesOutWhatIsEmpty()
    {
        var fill = new Fill { Symbol = "VOD", Sequence = 7, Sender = "A", Time = new DateTime(2024, 3, 15, 1, 2, 3, 4, 5, DateTimeKind.Utc) };
        Assert.Equal(Frame("35=8|49=A|34=7|55=VOD|60=20240315-01:02:03.004005|"), FixCodec.ToArray(fill));
        Assert.Equal(fill, FixCodec.Read<Fill>(FixCodec.ToArray(fill)));
        Assert.Equal([49, 55, 54, 31, 34, 60, 58, 355, 453, 0], Fill.Metadata.Fields.Select(field => field.Tag));
    }

    [Fact]
    public void ARepeatedTagIsRefusedOnlyWhereNoUnknownGroupCanExplainIt()
    {
        var first = FixCodec.Read<FirstParty>(Frame(Full));
        Assert.Equal(("x", Full), (first.Id, Body(FixCodec.ToArray(first))));
        Assert.Equal("tag 55 comes twice", Assert.Throws<WireFormatException>(() => FixCodec.Read<FirstParty>(Frame($"35=8|{Header}55=a|17=e|55=b|"))).Cause);
        Assert.Equal("Fill.Parties[0].Role", Assert.Throws<WireFormatException>(() => FixCodec.Read<Fill>(Frame("35=8|453=1|448=x|452=1|452=3|"))).Path);
        Assert.Equal(1, FixCodec.Read<Split>(Frame("35=J|159=1|78=1|79=a|159=2|")).Interest);
        Assert.False(FixCodec.TryRead(Frame("35=8|453=1|448=x|447=D|448=y|447=D|55=a|"), out Fill _));
        Assert.False(FixCodec.TryRead(Frame("35=8|453=3|448=x|447=D|448=y|55=a|"), out Fill _));
    }

    [Fact]
    public void AGroupKeepsItsCountWhileTheUnknownFieldsAfterItMayBeItsOwn()
    {
        var fill = FixCodec.Read<Fill>(Frame("35=8|453=1|448=x|447=D|55=V|"));
        fill.Parties[0] = fill.Parties[0] with { Id = "y" };
        Assert.Equal("35=8|453=1|448=y|447=D|55=V|", Body(FixCodec.ToArray(fill)));
        fill.Parties.Add(new Party("z", null));
        Assert.Contains("the unknown tag 447", Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(fill)).Message, StringComparison.Ordinal);
        fill.Parties.Clear();
        Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(fill));

        fill = FixCodec.Read<Fill>(Frame("35=8|37=o|453=1|448=x|447=D|452=3|55=V|17=e|"));
        fill.Parties.Add(new Party("z", null));
        Assert.Equal("35=8|37=o|453=2|448=x|447=D|452=3|448=z|55=V|17=e|", Body(FixCodec.ToArray(fill)));
    }

    [Fact]
    public void AnOrdinaryPropertyThatWasAbsentStaysAbsentUntilItChanges()
    {
        var plain = FixCodec.Read<PlainOrder>(Frame("35=D|11=id|38=0|432=00000000|"));
        Assert.Equal("35=D|11=id|38=0|432=00000000|", Body(FixCodec.ToArray(plain)));
        Assert.Equal("35=D|11=id|38=0|432=00000000|44=1|54=2|", Body(FixCodec.ToArray(plain with { Price = 1, Side = Migrated.Sell })));
    }

    [Fact]
    public void RowsMayHaveAFieldThatOnlyTheMessageDeclares()
    {
        const string Fields = "35=J|70=id|78=2|79=a|159=1|539=1|524=p|9005=u|525=D|154=10|79=b|159=2|154=20|159=3|9001=3|9002=a|b|9003=urn:x|9004=17:00:00.000|";
        var split = FixCodec.Read<Split>(Frame(Fields));
        Assert.Equal((3, "a\u0001b", new Uri("urn:x"), new TimeOnly(17, 0)), (split.Interest, split.Blob, split.Link, split.Cutoff));
        Assert.Equal([("a", 10m, "p"), ("b", 20m, null)], split.Rows.Select(row => (row.Account, row.Money.Value, row.Parties?[0].NestedPartyID)));
        Assert.Equal(Fields, Body(FixCodec.ToArray(split)));
        Assert.Equal((20m, "p"), (new Split.FixView(Frame(Fields)).Rows[1].Money, Text(new Split.FixView(Frame(Fields)).Rows[0].Parties[0].NestedPartyID)));
    }

    [Theory]
    [InlineData("35=8|34=3000000000|", "Fill.Sequence", "tag 34 is '3000000000', which does not fit in Int32")]
    [InlineData("35=8|60=20240315-14:30:05.123456789|", "Fill.Time", "tag 60 is '20240315-14:30:05.123456789', which does not fit in DateTime")]
    [InlineData("35=8|453=1|448=x|452=300|", "Fill.Parties[0].Role", "tag 452 is '300', which does not fit in Byte")]
    [InlineData("35=8|31=x|", "Fill.Price", "tag 31 is 'x', which is not a decimal number of up to 28 digits")]
    [InlineData("35=8|55=|", "Fill.Symbol", "tag 55 has no value")]
    public void AValueThatItsTypeWouldCutIsRefused(string fields, string path, string cause) =>
        Assert.Equal((path, cause), Assert.Throws<WireFormatException>(() => FixCodec.Read<Fill>(Frame(fields))) is var error ? (error.Path, error.Cause) : default);

    [Fact]
    public void RequiredMembersAndConvertersRefuseAsInOtherFormats()
    {
        Assert.Equal("Split.Rows[0].Account", Assert.Throws<WireFormatException>(() => FixCodec.Read<Split>(Frame("35=J|78=1|154=1|"))).Path);
        Assert.IsType<UriFormatException>(Assert.Throws<WireFormatException>(() => FixCodec.Read<Split>(Frame("35=J|9003=::|"))).InnerException);
    }

    [Fact]
    public void ViewsWritesAndReusedReadsAllocateNothing()
    {
        byte[] bytes = Frame(Full.Replace("453=2|448=x|447=D|452=3|802=1|523=s|448=y|447=D|", ""));
        var (fill, buffer) = (new Fill(), new ArrayBufferWriter<byte>());
        (decimal?, Direction, int) seen = default;
        Assert.Equal(0, Allocations.Of(() =>
        {
            buffer.ResetWrittenCount();
            FixCodec.ReadInto(bytes, fill);
            FixCodec.Write(buffer, fill);
            var view = new Fill.FixView(buffer.WrittenSpan);
            seen = (view.Price, view.Side, view.Parties.Count + view.Text.Length + view.Sender.Length);
        }));
        Assert.Equal((71.50m, Direction.Buy, 1), seen);
    }
}
