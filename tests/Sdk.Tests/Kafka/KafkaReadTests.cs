using CsCheck;
using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Kafka;

public class KafkaReadTests
{
    private const string Start = "01 ffffffff 0000 00036f6c64 00 ";

    [Fact]
    public void AReusedMessageEqualsWhatWasWritten()
    {
        var (parcel, arrays) = (new Parcel(), new Arrays());
        Gen.Select(KafkaValues.Parcels, KafkaValues.AllArrays, Gen.Short[0, 1]).ForAll(values =>
        {
            parcel.Read(values.Item1.ToArray((short)(values.Item3 + 2)), (short)(values.Item3 + 2));
            arrays.Read(values.Item2.ToArray(values.Item3), values.Item3);
            Assert.Equal(values.Item1, parcel);
            Assert.Equal(values.Item2, arrays);
            Assert.Equal(values.Item2.GetHashCode(), arrays.GetHashCode());
        });
    }

    [Fact]
    public void AnOlderVersionLeavesNothingOfANewerOne()
    {
        var parcel = new Parcel { Weight = 9, Sender = new(), Ratio = 2, Receiver = new() { Docks = [1] }, Note = "n" };
        parcel.UnknownFields.Set(9, [1]);
        parcel.Read(new Parcel().ToArray(0), 0);
        Assert.Equal(new Parcel(), parcel);
    }

    [Theory]
    [InlineData("01 ffff", 1, "Parcel.Weight", "needs 4 more byte(s) and has 2")]
    [InlineData("01 ffffffff 00", 5, "Parcel.Hint", "ends too soon")]
    [InlineData("03 c328", 1, "Parcel.Label", "not valid UTF-8")]
    [InlineData("ffffffff0f", 0, "Parcel.Label", "larger than 31 bits")]
    [InlineData("808080808000", 0, "Parcel.Label", "larger than 31 bits")]
    [InlineData("828002", 3, "Parcel.Label", "over Kafka's limit")]
    [InlineData("01 ffffffff 0000 ffff", 7, "Parcel.Legacy", "it is null")]
    [InlineData("01 ffffffff 0000 fffe", 7, "Parcel.Legacy", "its length is -2")]
    [InlineData(Start + "ffffffff07", 18, "Parcel.Stops", "2147483646 item(s) do not fit")]
    [InlineData(Start + "03 010100 01 03 00000001", 19, "Parcel.Stops[1].Docks", "2 item(s) do not fit")]
    [InlineData(Start + "01 02", 14, "Parcel.Sender", "2 is not a marker")]
    [InlineData(Start + "01 ff 02 0900 0900", 18, "Parcel", "tags must ascend")]
    [InlineData(Start + "01 ff 01 0509 000000000000000000", 26, "Parcel.Ratio", "1 byte(s) are left over")]
    [InlineData(Start + "01 ff 01 0504 0000000000000000", 18, "Parcel.Ratio", "ends too soon")]
    [InlineData(Start + "01 ff 01 09ffffffff07", 22, "Parcel.(tag 9)", "ends too soon")]
    public void BadBytesGiveTheOffsetThePathAndTheCause(string hex, int offset, string path, string cause)
    {
        byte[] bytes = Hex.Bytes(hex);
        var parcel = new Parcel();
        var error = Assert.Throws<WireFormatException>(() => parcel.Read(bytes, 3));
        Assert.Equal((offset, path), (error.Offset, error.Path));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(error.Message, Assert.Throws<WireFormatException>(() => { _ = new Parcel.View(bytes, 3); }).Message);
        Assert.InRange(Allocations.Of(() => Record.Exception(() => parcel.Read(bytes, 3))), 0, 20_000);

        parcel.Read(new Parcel().ToArray(3), 3);
        Assert.Equal(new Parcel(), parcel);
    }

    [Fact]
    public void ADeclaredTagIsRefusedInAVersionThatDoesNotTagIt() =>
        Assert.Contains("tag 3 is not valid in version 2", Assert.Throws<WireFormatException>(() => new Parcel().Read(Hex.Bytes(Start + "01 ff 01 01 030101"), 2)).Message);

    [Fact]
    public void ANullInMoreBytesThanItNeedsIsNullToClassAndView()
    {
        byte[] parcelBytes = Hex.Bytes("8000 ffffffff 0000 00036f6c64 8000 8000 ff 00"), arrayBytes = Hex.Bytes("010101 8000 0101010101 00");
        var (parcel, arrays) = (new Parcel(), new Arrays());
        parcel.Read(parcelBytes, 3);
        arrays.Read(arrayBytes, 1);
        Assert.Equal(new Parcel { Label = null, Stops = null }, parcel);
        Assert.Null(arrays.Ints);

        var view = new Parcel.View(parcelBytes, 3);
        Assert.True(view.IsLabelNull && view.IsContentNull && view.IsStopsNull && new Arrays.View(arrayBytes, 1).IsIntsNull);
    }

    [Fact]
    public void EveryTruncationIsRefused() => KafkaValues.Parcels.ForAll(count: 10, check: parcel =>
    {
        byte[] bytes = parcel.ToArray(3);
        Assert.All(Enumerable.Range(0, bytes.Length), length => Assert.Throws<WireFormatException>(() => parcel.Read(bytes.AsMemory(0, length), 3)));
    });

    [Fact]
    public void BytesAreSlicesOfTheInputAndWhatFollowsIsLeft()
    {
        byte[] message = new Parcel { Content = new byte[] { 1, 2, 3 } }.ToArray(2);
        byte[] input = [.. message, 0xEE];
        var parcel = new Parcel();
        Assert.Equal(message.Length, parcel.Read(input, 2));
        Assert.True(parcel.Content.Value.Span.Overlaps(input));
    }

    [Fact]
    public void MessagesOfDifferentShapesShareOneInstanceWithoutAllocating()
    {
        var stop = new Parcel.Stop { City = "Zürich", Docks = [1, 2, 3, 4, 5] };
        var large = new Parcel { Stops = [stop, stop, stop], Sender = stop, Receiver = stop, Note = "n" };
        large.UnknownFields.Set(9, [1, 2]);
        byte[][] inputs = [large.ToArray(3), new Parcel { Stops = null, Receiver = null, Note = "n" }.ToArray(3), new Parcel { Stops = [stop], Receiver = stop, Note = "n" }.ToArray(3)];
        var parcel = new Parcel();
        Assert.Equal(0, Allocations.Of(() =>
        {
            foreach (byte[] input in inputs)
            {
                parcel.Read(input, 3);
            }
        }));
    }

    [Fact]
    public void ItemsTakenFromAClearedMessageAreLeftAlone()
    {
        var parcel = new Parcel { Stops = [new() { City = "a" }, new() { City = "b" }] };
        byte[] bytes = parcel.ToArray(3);
        var kept = parcel.Stops[1];
        parcel.Clear();
        parcel.Stops.Add(kept);
        parcel.Read(bytes, 3);
        Assert.Equal(["a", "b"], parcel.Stops.Select(stop => stop.City));
    }

    [Fact]
    public void AViewShowsDefaultsNullsAndItemsWithoutAllocating()
    {
        byte[] bytes = new Parcel { Label = null, Stops = [new() { City = "a" }, new() { City = "bé", Docks = [7, 8] }] }.ToArray(3);
        var view = new Parcel.View(bytes, 3);
        Assert.True(view.IsLabelNull && view.IsSenderNull && view.IsContentNull && !view.IsReceiverNull);
        Assert.Equal((-1, 0.0, bytes.Length), (view.Weight, view.Ratio, view.WireSize));
        Assert.Equal("bé"u8, view.Stops[1].City);
        Assert.Throws<ArgumentOutOfRangeException>(() => { _ = new Parcel.View(bytes, 3).Stops[2]; });

        int sum = 0;
        Assert.Equal(0, Allocations.Of(() =>
        {
            sum = 0;
            foreach (var stop in new Parcel.View(bytes, 3).Stops)
            {
                foreach (int dock in stop.Docks)
                {
                    sum += dock;
                }
            }
        }));
        Assert.Equal(15, sum);
    }
}
