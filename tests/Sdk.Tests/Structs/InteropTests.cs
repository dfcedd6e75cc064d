using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using CsCheck;
using MessagePack;
using MessagePack.Resolvers;

namespace Tickwire.Tests.Structs;

/// <summary>System.Text.Json and MessagePack-CSharp, on plain classes that they serialize by their own rules.</summary>
public class InteropTests
{
    private static readonly JsonSerializerOptions Web = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() }, NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
    private static readonly JsonSerializerOptions Loose = new() { WriteIndented = true, AllowTrailingCommas = true, UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow, Encoder = JavaScriptEncoder.Default };
    private static readonly JsonSerializerOptions ResolverOnly = new() { TypeInfoResolver = GeneratedStructs.Resolver };

    private static readonly Gen<Scalars> Complete = Values.AllScalars.Array[12].Select(parts =>
    {
        var all = new Scalars();
        Array.ForEach(parts, all.UpdateFrom);
        all.ClearHuge();
        all.ClearNative();
        all.Time = DateTime.SpecifyKind(all.Time, DateTimeKind.Utc);
        return all;
    });

    [Fact]
    public void SystemTextJsonReadsWhatWeWriteAndWeReadWhatItWrites() => Complete.ForAll(value =>
    {
        var plain = JsonSerializer.Deserialize<PlainScalars>(JsonCodec.ToArray(value), Web);
        Assert.Equal((value.Exact, value.Time, value.Precise, value.Text), (plain.Exact, plain.Time, plain.Precise, plain.Text));
        Assert.Equal(value, JsonCodec.Read<Scalars>(JsonSerializer.SerializeToUtf8Bytes(plain, Web)));
    });

    [Fact]
    public void MessagePackCSharpReadsWhatWeWriteAndWeReadWhatItWrites() => Complete.ForAll(value =>
    {
        var plain = MessagePackSerializer.Deserialize<PlainScalars>(MessagePackCodec.ToArray(value));
        Assert.Equal((value.Exact, value.Time, value.Zoned.Offset, value.Text), (plain.Exact, plain.Time, plain.Zoned.Offset, plain.Text));
        Assert.Equal(value, MessagePackCodec.Read<Scalars>(MessagePackSerializer.Serialize(plain)));
    });

    [Fact]
    public void MessagePackCSharpReadsATimeOfAnyKind()
    {
        var time = new DateTime(2026, 1, 2, 3, 4, 5, 678);
        Assert.Equal(time.Ticks, MessagePackSerializer.Deserialize<PlainScalars>(MessagePackCodec.ToArray(new Scalars { Time = time })).Time.Ticks);
    }

    [Fact]
    public void StructsWorkThroughBothSerializersWithoutRegistration() => Gen.Select(AwkwardValues.Portfolios, AwkwardValues.AllCollections).ForAll(count: 50, check: values =>
    {
        AssertBothRoundTrip(new List<Portfolio> { values.Item1, null, values.Item1 });
        AssertBothRoundTrip(values.Item2);
        AssertBothRoundTrip(new Box<int> { Value = 1, More = [2] });
    });

    [Fact]
    public void TheSerializersOptionsApply()
    {
        Assert.Equal("{\n  \"symbol\": \"\\u00E9\",\n  \"venue\": \"XLON\"\n}", JsonSerializer.Serialize(new Trade { Symbol = "é" }, Loose).ReplaceLineEndings("\n"));
        Assert.Equal(new Trade { Size = 1 }, JsonSerializer.Deserialize<Trade>("""{"size":1,}""", Loose));
        Assert.Contains("'other'", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Trade>("""{"other":1}""", Loose)).Message);
    }

    [Fact]
    public void TheGeneratedResolverNeedsNoReflection()
    {
        List<Trade> trades = [new() { Size = 1 }];
        var options = MessagePackSerializerOptions.Standard.WithResolver(GeneratedStructs.Resolver);
        Assert.Equal(trades, JsonSerializer.Deserialize<List<Trade>>(JsonSerializer.Serialize(trades, ResolverOnly), ResolverOnly));
        Assert.Equal(trades, MessagePackSerializer.Deserialize<List<Trade>>(MessagePackSerializer.Serialize(trades, options), options));
    }

    [Fact]
    public async Task MessagePackInSeveralSegmentsIsRead()
    {
        var leg = new Leg { Account = new string('x', 200_000) };
        using var stream = new BufferedStream(new MemoryStream(MessagePackCodec.ToArray(leg)));
        Assert.Equal(leg, await MessagePackSerializer.DeserializeAsync<Leg>(stream, StandardResolver.Options));
    }

    [Theory]
    [MemberData(nameof(Format.Names), MemberType = typeof(Format))]
    public void WritingAllocatesNothing(string name)
    {
        var (format, buffer) = (Format.Named(name), new ArrayBufferWriter<byte>(1 << 20));
        Gen.Select(Values.AllScalars, Values.AllOptionals, AwkwardValues.Portfolios).ForAll(count: 30, check: values => Assert.Equal(0, Allocations.Of(() =>
        {
            buffer.ResetWrittenCount();
            format.Write(buffer, values.Item1);
            format.Write(buffer, values.Item2);
            format.Write(buffer, values.Item3);
        })));
    }

    private static void AssertBothRoundTrip<T>(T value)
    {
        Assert.Equal(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value)));
        Assert.Equal(value, MessagePackSerializer.Deserialize<T>(MessagePackSerializer.Serialize(value)));
    }
}

[MessagePackObject]
public sealed record PlainScalars(
    [property: Key("flag")] bool Flag,
    [property: Key("octet")] byte Octet,
    [property: Key("tiny")] sbyte Tiny,
    [property: Key("small")] short Small,
    [property: Key("port")] ushort Port,
    [property: Key("letter")] char Letter,
    [property: Key("count")] int Count,
    [property: Key("mask")] uint Mask,
    [property: Key("big")] long Big,
    [property: Key("bigger")] ulong Bigger,
    [property: Key("rough")] Half Rough,
    [property: Key("approximate")] float Approximate,
    [property: Key("precise")] double Precise,
    [property: Key("exact")] decimal Exact,
    [property: Key("id")] Guid Id,
    [property: Key("time")] DateTime Time,
    [property: Key("zoned")] DateTimeOffset Zoned,
    [property: Key("day")] DateOnly Day,
    [property: Key("clock")] TimeOnly Clock,
    [property: Key("length")] TimeSpan Length,
    [property: Key("side")] Side Side,
    [property: Key("venues")] Venues Venues,
    [property: Key("text")] string Text,
    [property: Key("blob")] byte[] Blob);
