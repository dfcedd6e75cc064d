namespace Tickwire.Tests;

public class TimeTests
{
    [Theory]
    [InlineData(0, "1970-01-01 00:00:00", "19700101-00:00:00.000000000")]
    [InlineData(-1, "1969-12-31 23:59:59.999999999", "19691231-23:59:59.999999999")]
    [InlineData(1_577_871_000_250_000_000, "2020-01-01 09:30:00.25", "20200101-09:30:00.250000000")]
    [InlineData(long.MinValue, "1677-09-21 00:12:43.145224192", "16770921-00:12:43.145224192")]
    [InlineData(long.MaxValue, "2262-04-11 23:47:16.854775807", "22620411-23:47:16.854775807")]
    public void AnInstantKeepsEveryDigit(long nanoseconds, string text, string fix)
    {
        var time = new NanoTime(nanoseconds);
        Assert.Equal((text, fix), (time.ToString(), time.ToFixTimestamp().ToString()));
        Assert.Equal(time, FixTimestamp.Parse(fix));
    }

    [Fact]
    public void TheFrameworksInstantsConvertByTheirZone()
    {
        var instant = new DateTimeOffset(2020, 1, 1, 2, 0, 0, TimeSpan.FromHours(2));
        Assert.All<NanoTime>([instant, instant.UtcDateTime, instant.LocalDateTime], time => Assert.Equal(Start, time));
        Assert.Equal(instant, Start.ToDateTimeOffset());
    }

    [Fact]
    public void OnlyTheEndsOfTheFrameworksRangeStandForOurs()
    {
        Assert.Equal((NanoTime.MinValue, NanoTime.MaxValue, NanoSpan.MaxValue), ((NanoTime)DateTime.MinValue, (NanoTime)DateTimeOffset.MaxValue, (NanoSpan)TimeSpan.MaxValue));
        Assert.Contains("2300-01-01", Assert.Throws<OverflowException>(() => (NanoTime)new DateTime(2300, 1, 1)).Message);
        Assert.Contains("23000101", Assert.Throws<OverflowException>(() => (NanoTime)FixTimestamp.Parse("23000101-00:00:00")).Message);
        Assert.Equal((NanoTime.MaxValue, NanoSpan.MaxValue), (Start + NanoSpan.MaxValue, Start - NanoTime.MinValue));
    }
}
