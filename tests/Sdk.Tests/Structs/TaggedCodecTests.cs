using System.Buffers;
using CsCheck;

namespace Tickwire.Tests.Structs;

public class TaggedCodecTests
{
    [Fact]
    public void AnOldReaderKeepsANewerWritersFields() => Values.NewerTrades.ForAll(newer =>
    {
        byte[] bytes = TaggedCodec.ToArray(newer);
        var old = TaggedCodec.Read<Trade>(bytes);
        Assert.Equal(bytes, TaggedCodec.ToArray(old));

        old.Size = 5;
        newer.Size = 5;
        Assert.Equal(newer, TaggedCodec.Read<NewerTrade>(TaggedCodec.ToArray(old)));
    });

    [Fact]
    public void AbsentFieldsTakeConstantsAndEmptyCollectionsButNotOtherInitializers()
    {
        var reused = new Defaults { Constant = 1, Items = [1], Ordinary = "x", Created = DateTime.MaxValue, Plain = 3, Side = null };
        TaggedCodec.ReadInto([0], reused);
        foreach (var read in new[] { TaggedCodec.Read<Defaults>([0]), reused })
        {
            Assert.Equal(
                """Defaults { Constant = 42, Scaled = 1.50, Side = Sell, Empty = "", Items = [], Id = <unset>, Ordinary = "kept", Created = 1970-01-02T00:00:00.0000000Z, Plain = 0 }""",
                read.ToString());
        }

        var view = new Defaults.View([0]);
        Assert.Equal((42, Side.Sell, 0, false), (view.Constant, view.Side, view.Items.Count, view.HasId));
        Assert.Equal("kept"u8, view.Ordinary);
    }

    [Fact]
    public void NullSurvivesWhereTheDefaultIsNotNull()
    {
        byte[] bytes = TaggedCodec.ToArray(new Defaults { Side = null });
        Assert.Null(TaggedCodec.Read<Defaults>(bytes).Side);
        Assert.Null(new Defaults.View(bytes).Side);
    }

    [Theory]
    [InlineData("", 0, "Scalars", "ends too soon")]
    [InlineData("00 00", 1, "Scalars", "1 byte(s) are left over")]
    [InlineData("ffffffff07", 5, "Scalars", "ends too soon")]
    [InlineData("02 000101 000101", 4, "Scalars", "tags must ascend")]
    [InlineData("01 0608 0000000000000001", 7, "Scalars.Count", "4 byte(s) are left over")]
    [InlineData("01 0602 0001", 3, "Scalars.Count", "ends too soon")]
    [InlineData("01 0102 0100", 3, "Scalars.Octet", "not a valid Byte")]
    [InlineData("01 0d08 3ff0000000000001", 3, "Scalars.Approximate", "not a valid Single")]
    [InlineData("01 0f0e 0e1d 000000000000000000000000", 3, "Scalars.Exact", "not a valid Decimal")]
    [InlineData("01 110a 7fffffffffffffff 0000", 3, "Scalars.Time", "not a valid DateTime")]
    [InlineData("01 110a 0000000000000000 0300", 3, "Scalars.Time", "not a valid DateTime")]
    [InlineData("01 120b 0000000000000000 0349 00", 3, "Scalars.Zoned", "not a valid DateTimeOffset")]
    [InlineData("01 1304 7fffffff", 3, "Scalars.Day", "not a valid DateOnly")]
    [InlineData("01 1408 ffffffffffffffff", 3, "Scalars.Clock", "not a valid TimeOnly")]
    [InlineData("01 1801 00", 3, "Scalars.Text", "it is null")]
    [InlineData("01 1802 02ff", 4, "Scalars.Text", "not valid UTF-8")]
    [InlineData("01 1905 ffffffff07", 8, "Scalars.Blob", "ends too soon")]
    public void BadBytesGiveTheOffsetThePathAndTheCause(string hex, int offset, string path, string cause)
    {
        byte[] bytes = Hex.Bytes(hex);
        var error = Assert.Throws<WireFormatException>(() => TaggedCodec.Read<Scalars>(bytes));
        Assert.Equal((offset, path), (error.Offset, error.Path));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(error.Message, Assert.Throws<WireFormatException>(() => { _ = new Scalars.View(bytes); }).Message);
        Assert.False(TaggedCodec.TryRead<Scalars>(bytes, out var value));
        Assert.Null(value);
    }

    [Fact]
    public void ThePathLeadsThroughListsAndStructs() =>
        Assert.Equal("Optionals.Legs[1].Fee.Rate", Assert.Throws<WireFormatException>(() => TaggedCodec.Read<Optionals>(Hex.Bytes("01 0308 03 00 01 0303 01 0000"))).Path);

    [Fact]
    public void NestedListsCannotAllClaimTheSameBytes()
    {
        // Each level states a size and a count that reach to the end of the one tail.
        const int Tail = 1 << 20;
        byte[] bytes = [.. Enumerable.Repeat((byte)0xFF, Tail)];
        for (int level = 0; level < 60; level++)
        {
            int size = bytes.Length + 3;
            bytes = [1, 2, (byte)(size | 0x80), (byte)((size >> 7) | 0x80), (byte)(size >> 14), 0x81, 0x80, 0x40, .. bytes];
        }

        Assert.InRange(Allocations.OfFirstRun(() => Assert.False(TaggedCodec.TryRead<Node>(bytes, out _))), 0, Tail);
    }

    [Fact]
    public void ASizeInMoreBytesThanItNeedsIsRead() => Assert.Equal(7, TaggedCodec.Read<Scalars>(Hex.Bytes("01 06 8400 00000007")).Count);

    [Fact]
    public void DamagedBytesAreReadOrRefusedAlikeByStructAndView()
    {
        var reused = new Optionals();
        Gen.Select(Values.AllOptionals, Gen.Int[0, int.MaxValue], Gen.Byte).ForAll(count: 2000, check: input =>
        {
            byte[] bytes = TaggedCodec.ToArray(input.Item1);
            Assert.False(TaggedCodec.TryReadInto(bytes.AsSpan(0, input.Item2 % bytes.Length), reused));

            byte[] damaged = [.. bytes];
            damaged[input.Item2 % bytes.Length] = input.Item3;
            var refusal = Record.Exception(() => TaggedCodec.ReadInto(damaged, reused));
            Assert.True(refusal is null or WireFormatException, refusal?.ToString());
            Assert.Equal(refusal?.Message, Record.Exception(() => { _ = new Optionals.View(damaged); })?.Message);

            TaggedCodec.ReadInto(bytes, reused);
            Assert.Equal(input.Item1, reused);
        });
    }

    [Fact]
    public void ValuesThatCannotBeCarriedNameTheirFieldAndWriteNothing()
    {
        var buffer = new ArrayBufferWriter<byte>();
        Assert.Contains("Trade.Symbol: it holds null", Assert.Throws<InvalidOperationException>(() => TaggedCodec.Write(buffer, new Trade { Symbol = null })).Message);
        Assert.Contains("Optionals.Legs: it holds null", Assert.Throws<InvalidOperationException>(() => TaggedCodec.Write(buffer, new Optionals { Legs = [null] })).Message);
        Assert.Contains("Trade.Symbol: the string holds half", Assert.Throws<InvalidOperationException>(() => TaggedCodec.Write(buffer, new Trade { Symbol = "a\uDC00" })).Message);
        Assert.Equal(0, buffer.WrittenCount);
        Assert.Contains("takes 8 bytes", Assert.Throws<ArgumentException>(() => TaggedCodec.Write(new byte[7], new Trade())).Message);
    }

    [Fact]
    public void AViewShowsWhatTheStructHolds() => Values.AllOptionals.ForAll(value =>
    {
        var view = new Optionals.View(TaggedCodec.ToArray(value));
        Assert.Equal((value.HasNumber, value.Number, value.HasText, value.Text is null), (view.HasNumber, view.Number, view.HasText, view.IsTextNull));
        Assert.Equal(value.Text ?? "", System.Text.Encoding.UTF8.GetString(view.Text));
        Assert.Equal(value.Blob ?? [], view.Blob.ToArray());
        Assert.Equal((value.Fee is null, value.Fee?.HasId ?? false), (view.IsFeeNull, view.Fee.HasId));
        for (int index = 0; index < (value.Legs?.Count ?? 0); index++)
        {
            Assert.Equal(value.Legs[index].HasLots ? value.Legs[index].Lots.Count : -1, view.Legs[index].HasLots ? view.Legs[index].Lots.Count : -1);
        }

        for (int index = 0; index < (value.HasPrices ? value.Prices.Length : 0); index++)
        {
            Assert.Equal(value.Prices[index], view.Prices[index].HasValue ? view.Prices[index].Value : null);
        }

        for (int row = 0; row < (value.HasRows ? value.Rows.Count : 0); row++)
        {
            Assert.Equal(value.Rows[row].LastOrDefault(), view.Rows[row].Count == 0 ? default : view.Rows[row][view.Rows[row].Count - 1]);
        }
    });

    [Fact]
    public void AViewOfAnUnsetFieldThrowsAsTheStructDoes() =>
        Assert.Equal("Trade.Size is not set.", Assert.Throws<InvalidOperationException>(() => new Trade.View([0]).Size).Message);

    [Fact]
    public void WriteViewAndReadIntoAllocateNothing() => Gen.Select(Values.AllScalars, Values.AllOptionals).ForAll(count: 50, check: values =>
    {
        var (scalars, optionals) = values;
        var buffer = new ArrayBufferWriter<byte>(64 * 1024);
        byte[] first = TaggedCodec.ToArray(scalars), second = TaggedCodec.ToArray(optionals);
        Assert.Equal(0, Allocations.Of(() =>
        {
            TaggedCodec.Write(buffer, scalars);
            TaggedCodec.Write(buffer, optionals);
        }));
        Assert.Equal(0, Allocations.Of(() =>
        {
            _ = new Scalars.View(first);
            foreach (var leg in new Optionals.View(second).Legs)
            {
                _ = leg.HasAccount && leg.Account.IsEmpty;
            }
        }));
        Assert.Equal(0, Allocations.Of(() =>
        {
            TaggedCodec.ReadInto(first, scalars);
            TaggedCodec.ReadInto(second, optionals);
        }));
    });

    [Fact]
    public void ListsAndObjectsOutliveMessagesThatLackThem()
    {
        var leg = new Leg { Account = "Zürich", Lots = [1, 2], Fee = new() };
        Optionals[] shapes = [new() { Legs = [leg, leg, leg], Fee = new() }, new() { Legs = null, Fee = null }, new(), new() { Legs = [new()] }];
        byte[][] inputs = [.. shapes.Select(shape => TaggedCodec.ToArray(shape)), Hex.Bytes("01 3002aabb")];
        var reused = new Optionals();
        Assert.Equal(0, Allocations.Of(() =>
        {
            foreach (byte[] input in inputs)
            {
                TaggedCodec.ReadInto(input, reused);
            }
        }));
    }
}
