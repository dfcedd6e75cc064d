using System.Globalization;
using CsCheck;
using Tickwire.Tests.Fix44;
using static Tickwire.Tests.Fixed;

namespace Tickwire.Tests.Fix;

public class FixReadTests
{
    [Fact]
    public void FieldsAreAcceptedInAnyOrderAndWrittenInTheDictionarys()
    {
        var order = Order("44=1.50|55=VOD|453=2|448=x|452=3|447=D|448=y|11=id|128=C|");
        Assert.Equal(("id", "VOD", "C", 7), (order.ClOrdID, order.Instrument.Symbol, order.Header.DeliverToCompID, order.Header.MsgSeqNum));
        Assert.Equal("35=D|49=A|56=B|128=C|34=7|52=20240315-14:30:05.120|11=id|453=2|448=x|447=D|452=3|448=y|55=VOD|44=1.50|", Body(FixCodec.ToArray(order)));
    }

    [Fact]
    public void AnAbsentFieldIsNullOrThrowsByItsName()
    {
        var order = Order("");
        Assert.Equal((null, null, false, false), (order.Price, order.Parties, order.HasSide, order.HasInstrument));
        Assert.Equal("NewOrderSingle.Side is not set.", Assert.Throws<InvalidOperationException>(() => order.Side).Message);
        Assert.Equal("NewOrderSingle.Side is not set.", Assert.Throws<InvalidOperationException>(() => new NewOrderSingle.FixView(Frame("35=D|")).Side).Message);
    }

    [Theory]
    [InlineData("55=a|55=b|", "Instrument.Symbol", 61, "tag 55 comes twice")]
    [InlineData("55=|", "Instrument.Symbol", 59, "tag 55 has no value")]
    [InlineData("9001=|", "", 61, "tag 9001 has no value")]
    [InlineData("35=D|", "", 56, "tag 35 comes twice")]
    [InlineData("055=a|", "", 56, "'055' is not a tag")]
    [InlineData("abc|", "", 56, "'abc' is not a tag")]
    [InlineData("99999999999=a|", "", 56, "'99999999999' is not a tag")]
    [InlineData("44=1e3|", "Price", 59, "tag 44 is '1e3', which is not a decimal number of up to 28 digits")]
    [InlineData("54=12|", "Side", 59, "tag 54 is '12', which is not one character")]
    [InlineData("114=y|", "LocateReqd", 60, "tag 114 is 'y', which is not Y or N")]
    [InlineData("453=2|448=x|55=a|", "Parties", 68, "tag 453 says that there are 2 entries, and there are 1")]
    [InlineData("453=1|448=x|448=y|", "Parties", 68, "tag 453 says that there are 1 entries, and more follow")]
    [InlineData("453=1|448=x|9=1|", "", 68, "tag 9 comes twice")]
    [InlineData("453=1|448=x|9001=a|448=y|", "Parties", 75, "tag 453 says that there are 1 entries, and more follow")]
    [InlineData("453=0|448=x|", "Parties", 62, "tag 453 says that there are 0 entries, and more follow")]
    [InlineData("453=1|55=a|", "Parties", 60, "tag 453 says that there are 1 entries, and fewer follow")]
    [InlineData("453=2000000000|448=x|", "Parties", 60, "tag 453 says that there are 2000000000 entries, and fewer follow")]
    [InlineData("453=-1|", "Parties", 60, "tag 453 is '-1', which is not a count")]
    [InlineData("453=2|448=x|448=y|802=1|523=a|803=x|", "Parties[1].NoPartySubIDs[0].PartySubIDType", 90, "tag 803 is 'x', which is not a whole number of up to 64 bits")]
    [InlineData("354=9|355=abc|", "EncodedText", 66, "tag 354 says that tag 355 has 9 byte(s), and no field ends there")]
    [InlineData("354=x|355=abc|", "EncodedText", 60, "tag 354 is 'x', which is not a count")]
    [InlineData("354=x|", "EncodedText", 60, "tag 354 is 'x', which is not a count")]
    public void WhatIsMalformedIsRefusedWithItsPlace(string fields, string path, int offset, string cause)
    {
        byte[] bytes = Frame($"35=D|49=A|56=B|34=7|52=20240315-14:30:05|{fields}");
        Assert.All([Assert.Throws<WireFormatException>(() => FixCodec.Read<NewOrderSingle>(bytes)), Assert.Throws<WireFormatException>(() => new NewOrderSingle.FixView(bytes).HasSide)], error =>
            Assert.Equal(($"NewOrderSingle.{path}".TrimEnd('.'), offset, cause), (error.Path, (int)error.Offset, error.Cause)));
        Assert.False(FixCodec.TryRead(bytes, out NewOrderSingle _));
    }

    [Theory]
    [InlineData("", "the input ends before BodyLength (9) does")]
    [InlineData("9=5|8=FIX.4.4|35=D|10=000|", "it does not start with a BeginString (8) that ends with SOH")]
    [InlineData("8=FIX.4.4|35=D|9=5|10=000|", "its second field is not a BodyLength (9)")]
    [InlineData("8=FIX.4.4|9=-5|35=D|10=000|", "BodyLength (9) is not a number")]
    [InlineData("8=FIX.4.4|9=4|35=D|10=183|", "BodyLength (9) is 4, and no CheckSum (10) comes after that many bytes")]
    [InlineData("8=FIX.4.4|9=6|35=D|10=183|", "the input ends too soon: by its BodyLength (9), the message has 1 more byte(s)")]
    [InlineData("8=FIX.4.4|9=5|35=D|10=184|", "the CheckSum (10) is '184', and the bytes add up to 183")]
    [InlineData("8=FIX.4.4|9=5|35=D|10=0183|", "the CheckSum (10) is not three digits and SOH")]
    [InlineData("8=FIX.4.4|9=5|35=D|10=183|\n", "1 byte(s) are left over after the CheckSum (10)")]
    [InlineData("8=FIX.4.4|9=5|35=E|10=184|", "its MsgType (35) is 'E', and not 'D'")]
    [InlineData("8=FIX.4.4|9=5|36=D|10=184|", "its third field is not a MsgType (35)")]
    [InlineData("8=FIX.4.4|9=4194304|", "its BodyLength (9) is over the limit of 4194304 bytes, CodecOptions.MaxFixMessageBytes")]
    public void AWrongFrameIsRefused(string message, string cause) => Assert.Equal(cause, Assert.Throws<WireFormatException>(() => FixCodec.Read<NewOrderSingle>(Bytes(message))).Cause);

    [Fact]
    public void TheLimitsHoldToTheByteAndTheLevel()
    {
        byte[] bytes = Frame("35=D|453=1|448=x|802=1|523=a|");
        var order = FixCodec.Read<NewOrderSingle>(bytes, new CodecOptions { MaxFixMessageBytes = bytes.Length, MaxDepth = 3 });
        Assert.All([new CodecOptions { MaxFixMessageBytes = bytes.Length - 1 }, new CodecOptions { MaxDepth = 2 }], options =>
        {
            Assert.Contains("CodecOptions.Max", Assert.Throws<WireFormatException>(() => FixCodec.Read<NewOrderSingle>(bytes, options)).Cause, StringComparison.Ordinal);
            Assert.Contains("CodecOptions.Max", Assert.Throws<InvalidOperationException>(() => FixCodec.ToArray(order, options)).Message, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void DecimalsAgreeWithTheFrameworkAndKeepTheirScale() =>
        Gen.Select(Gen.Bool, Gen.String[Gen.Char['0', '9'], 1, 18], Gen.String[Gen.Char['0', '9'], 0, 10]).ForAll(
            parts =>
            {
                string text = $"{(parts.Item1 ? "-" : "")}{parts.Item2}.{parts.Item3}".TrimEnd('.');
                decimal expected = decimal.Parse(text, CultureInfo.InvariantCulture);
                byte[] bytes = Frame($"35=D|44={text}|");
                var order = FixCodec.Read<NewOrderSingle>(bytes);
                Assert.Equal((expected, expected.Scale, expected), (order.Price.Value, order.Price.Value.Scale, new NewOrderSingle.FixView(bytes).Price.Value));
                Assert.Equal($"35=D|44={(parts.Item1 ? "-" : "")}{Math.Abs(expected).ToString(CultureInfo.InvariantCulture)}|", Body(FixCodec.ToArray(order)));
            },
            count: 5000);

    [Fact]
    public void WholeNumbersOfEveryLengthComeBack() => Gen.Select(Gen.Long, Gen.Int[0, 63]).ForAll(
        parts => Assert.Equal(parts.Item1 >> parts.Item2, (long)RoundTrip(FormattableString.Invariant($"35=D|660={parts.Item1 >> parts.Item2}|")).AcctIDSource), count: 2000);

    [Fact]
    public void TimestampsOfEveryDayAndPrecisionComeBack() => Gen.Select(Gen.Long[0, DateTime.MaxValue.Ticks], Gen.Int[0, 9], Gen.Int[0, 99]).ForAll(
        parts =>
        {
            var instant = new DateTime(parts.Item1, DateTimeKind.Utc);
            string text = $"{instant.ToString("yyyyMMdd-HH:mm:ss.fffffff", CultureInfo.InvariantCulture)}{parts.Item3:D2}"[..(18 + parts.Item2)].TrimEnd('.');
            var read = RoundTrip($"35=D|60={text}|").TransactTime;
            Assert.Equal((parts.Item2, text, new FixTimestamp(instant, Math.Min(parts.Item2, 7)).ToDateTime()), (read.Time.FractionDigits, FixValues.Text(read), read.ToDateTime()));
        },
        count: 5000);

    [Theory]
    [InlineData("44=.5|", "44=0.5|")]
    [InlineData("44=5.|", "44=5|")]
    [InlineData("44=-.50|", "44=-0.50|")]
    [InlineData("660=0007|", "660=7|")]
    [InlineData("60=20161231-23:59:60.5|", "60=20161231-23:59:60.5|")]
    [InlineData("64=20000229|", "64=20000229|")]
    [InlineData("355=abc|", "354=3|355=abc|")]
    [InlineData("355=abc|44=1|354=3|", "44=1|354=3|355=abc|")]
    [InlineData("354=0|355=|", "354=0|355=|")]
    [InlineData("453=0|", "453=0|")]
    public void UnusualFormsKeepTheirValues(string fields, string written) => Assert.Equal("35=D|" + written, Body(FixCodec.ToArray(FixCodec.Read<NewOrderSingle>(Frame("35=D|" + fields)))));

    [Theory]
    [InlineData("44", ". - -. +1 1..2 1.2.3 1,5 1- 0x1 ¹ 1.00000000000000000000000000001 123456789012345678901234567890")]
    [InlineData("660", "- +1 1.0 1e1 9223372036854775808 12345678x")]
    [InlineData("64", "19000229 20230229 20240431 20241301 20240100 00000101 2024031 202403150 2024-03-15")]
    [InlineData("60", "00000000junk 20240315 20240315-14:30 20240315T14:30:05 20240315-24:00:00 20240315-14:60:00 20240315-14:30:60 20240315-14.30.05 20240315-14130105 20240315-14:30:05. 20240315-14:30:05.1234567890 20240315-14:30:05,1 20240315-14:30:05.x23456789 20240315-14:30:05Z")]
    public void ValuesThatOnlyLookRightAreRefused(string tag, string values) => Assert.All(values.Split(' '), value =>
    {
        Assert.False(FixCodec.TryRead(Frame($"35=D|{tag}={value}|"), out NewOrderSingle _));
        Assert.Throws<WireFormatException>(() => new NewOrderSingle.FixView(Frame($"35=D|{tag}={value}|")).HasSide);
    });

    [Fact]
    public void TextIsLatin1UnlessUtf8IsAskedFor()
    {
        var utf8 = new CodecOptions { FixTextIsUtf8 = true };
        Assert.Equal("Zürich", RoundTrip("35=D|58=Zürich|").Text);
        Assert.Equal("€", FixCodec.Read<NewOrderSingle>(Frame("35=D|58=\xE2\x82\xAC|"), utf8).Text);
        Assert.Equal("35=D|58=\xE2\x82\xAC|", Body(FixCodec.ToArray(new NewOrderSingle { Text = "€" }, utf8)));
        Assert.Equal("the text of tag 58 is not valid UTF-8", Assert.Throws<WireFormatException>(() => FixCodec.Read<NewOrderSingle>(Frame("35=D|58=Zürich|"), utf8)).Cause);
        Assert.Throws<WireFormatException>(() => new NewOrderSingle.FixView(Frame("35=D|58=Zürich|"), utf8).HasSide);
    }

    [Fact]
    public void TheCatalogReadsAnyMessageThatWasGenerated()
    {
        byte[] logon = Frame($"35=A|{Header}98=0|108=30|554=secret|");
        var message = Assert.IsType<Logon>(FixMessages.Read(logon));
        Assert.Equal(("A", "A", "A"), (message.MsgType, ((IStandardMessage)message).Header.SenderCompID, Text(FixCodec.PeekMsgType(logon))));
        Assert.Contains("Password = <hidden>", message.ToString(), StringComparison.Ordinal);
        Assert.Equal(["8", "A", "B", "D", "J", "R", "X"], FixMessages.MsgTypes.Order());
        Assert.IsType<News>(FixMessages.Create("B"));
        Assert.Throws<ArgumentException>(() => FixMessages.Create("0"));
        Assert.Equal("no message of the type '0' was generated", Assert.Throws<WireFormatException>(() => FixMessages.Read(Frame("35=0|"))).Cause);
        Assert.False(FixMessages.TryRead(logon.AsSpan(1), out _));
    }

    private static NewOrderSingle Order(string fields) => FixCodec.Read<NewOrderSingle>(Frame($"35=D|{Header}{fields}"));

    private static NewOrderSingle RoundTrip(string body)
    {
        var order = FixCodec.Read<NewOrderSingle>(Frame(body));
        Assert.Equal(body, Body(FixCodec.ToArray(order)));
        return order;
    }
}
