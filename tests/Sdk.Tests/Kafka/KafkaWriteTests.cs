using System.Buffers;
using CsCheck;
using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Kafka;

public class KafkaWriteTests
{
    [Theory]
    [InlineData(0, "0000 00036f6c64 ffffffff 00000000 0000")]
    [InlineData(1, "0000 ffffffff 0000 00036f6c64 ffffffff 00000000 ff 0000")]
    [InlineData(2, "01 ffffffff 0000 00036f6c64 00 01 ff 01 00")]
    [InlineData(3, "01 ffffffff 0000 00036f6c64 00 01 ff 00")]
    public void DefaultsAreWrittenAndTaggedOnesAreLeftOut(short version, string hex) => Hex.AssertEqual(hex, new Parcel().ToArray(version));

    [Fact]
    public void TaggedFieldsComeInTagOrderWithUnknownOnesBetween()
    {
        var parcel = new Parcel { Ratio = -0.0, Receiver = null, Note = "n" };
        parcel.UnknownFields.Set(300, [0xCC]);
        parcel.UnknownFields.Set(0, []);
        parcel.UnknownFields.Set(4, [0xAA]);
        Hex.AssertEqual("01 ffffffff 0000 00036f6c64 00 01 ff 06 0000 010100 0302026e 0401aa 05088000000000000000 ac0201cc", parcel.ToArray(3));
    }

    [Fact]
    public void TheMarkerOfANullableStructDiffersWhenItIsTagged()
    {
        var parcel = new Parcel { Sender = new(), Receiver = new() { City = "x" } };
        Hex.AssertEqual("01 ffffffff 0000 00036f6c64 00 01 01010100 01 0105 01 0278 01 00", parcel.ToArray(3));
    }

    [Fact]
    public void AValueThatTheVersionLacksIsAnErrorUnlessItIsIgnorable()
    {
        var error = Assert.Throws<InvalidOperationException>(() => new Parcel { Weight = 5 }.SizeOf(0));
        Assert.Equal("Cannot write Parcel.Weight: version 0 does not have this field, and its value is not the default.", error.Message);
        Assert.Equal(new Parcel().ToArray(0), new Parcel { Hint = 5 }.ToArray(0));
    }

    [Fact]
    public void ValuesThatCannotBeCarriedNameTheirFieldAndWriteNothing()
    {
        var unknown = new Parcel();
        unknown.UnknownFields.Set(9, [1]);
        (Parcel Parcel, string Expected)[] cases =
        [
            (new() { Label = null }, "Parcel.Label: it is null, which version 0"),
            (new() { Stops = null }, "Parcel.Stops: it is null, which version 0"),
            (new() { Legacy = null }, "Parcel.Legacy: it holds null"),
            (new() { Stops = [null] }, "Parcel.Stops: it holds null"),
            (new() { Ratio = 1 }, "Parcel.Ratio: version 0"),
            (new() { Label = new string('é', 16_384) }, "Parcel.Label: a string of 32768 bytes"),
            (new() { Stops = [new() { City = "\uD800" }] }, "Parcel.Stop.City: the string holds half"),
            (unknown, "Parcel: it has unknown tagged fields"),
        ];
        var buffer = new ArrayBufferWriter<byte>();
        Assert.All(cases, item => Assert.Contains(item.Expected, Assert.Throws<InvalidOperationException>(() => item.Parcel.Write(buffer, 0)).Message));
        Assert.Equal(0, buffer.WrittenCount);
    }

    [Fact]
    public void AnUnknownFieldCannotShareADeclaredTag()
    {
        var parcel = new Parcel { Ratio = 1 };
        parcel.UnknownFields.Set(5, [1]);
        Assert.Contains("tag 5 twice", Assert.Throws<InvalidOperationException>(() => parcel.ToArray(2)).Message);
    }

    [Fact]
    public void AVersionThatTheSchemaLacksIsRefused()
    {
        Assert.Contains("no version 4 (its versions are 0-3)", Assert.Throws<ArgumentOutOfRangeException>(() => new Parcel().SizeOf(4)).Message);
        Assert.Contains("no version -1", Assert.Throws<WireFormatException>(() => new Parcel().Read(new byte[99], -1)).Message);
    }

    [Fact]
    public void NoWriteTouchesAByteOutsideItsDestination() => KafkaValues.Parcels.ForAll(parcel =>
    {
        byte[] expected = parcel.ToArray(3);
        foreach (int length in new[] { 0, expected.Length / 2, expected.Length - 1, expected.Length, expected.Length + 20 })
        {
            byte[] memory = [.. Enumerable.Repeat((byte)0xEE, expected.Length + 40)];
            var error = Record.Exception(() => parcel.Write(memory.AsSpan(0, length), 3));
            Assert.Equal(length < expected.Length, error is ArgumentException);
            Assert.All(memory[Math.Min(length, expected.Length)..], value => Assert.Equal(0xEE, value));
        }
    });

    [Fact]
    public void NumbersInBulkMatchNumbersOneByOne() => Gen.Int.List[0, 40].ForAll(numbers =>
    {
        string items = string.Concat(numbers.Select(number => $"{number:x8}"));
        Hex.AssertEqual($"010101 {numbers.Count + 1:x2}{items} 0101010101 00", new Arrays { Ints = numbers }.ToArray(1));
    });

    [Fact]
    public void WritingAllocatesNothingEvenForANewMessage()
    {
        var buffer = new ArrayBufferWriter<byte>(256);
        new FetchRequest().Write(buffer, 17);
        var fresh = new FetchRequest();
        Assert.Equal(0, Allocations.OfFirstRun(() => fresh.Write(buffer, 17)));
    }
}
