using System.Text.Json.Serialization;
using MemoryPack;
using MessagePack;

namespace Tickwire.Benchmarks;

// The same messages as the peers declare them. MemoryPack's two modes need a class each.
[MessagePackObject, MemoryPackable(GenerateType.VersionTolerant, SerializeLayout.Sequential)]
public partial class PlainTrade
{
    [Key("id")]
    public long Id { get; set; }

    [Key("symbol")]
    public string Symbol { get; set; }

    [Key("side")]
    public Side Side { get; set; }

    [Key("price")]
    public decimal Price { get; set; }

    [Key("size")]
    public long Size { get; set; }

    [Key("venue")]
    public string Venue { get; set; }

    [Key("account")]
    public string Account { get; set; }

    [Key("currency")]
    public string Currency { get; set; }

    [Key("time")]
    public DateTime Time { get; set; }

    [Key("fee")]
    public double Fee { get; set; }

    [Key("isAggressor")]
    public bool IsAggressor { get; set; }

    [Key("sequence")]
    public int Sequence { get; set; }
}

[MessagePackObject, MemoryPackable(GenerateType.VersionTolerant, SerializeLayout.Sequential)]
public partial class PlainAllocation
{
    [Key("id")]
    public string Id { get; set; }

    [Key("symbol")]
    public string Symbol { get; set; }

    [Key("side")]
    public Side Side { get; set; }

    [Key("averagePrice")]
    public decimal AveragePrice { get; set; }

    [Key("time")]
    public DateTime Time { get; set; }

    [Key("rows")]
    public List<PlainRow> Rows { get; set; }
}

[MessagePackObject, MemoryPackable(GenerateType.VersionTolerant, SerializeLayout.Sequential)]
public partial class PlainRow
{
    [Key("account")]
    public string Account { get; set; }

    [Key("size")]
    public long Size { get; set; }

    [Key("price")]
    public decimal Price { get; set; }
}

[MemoryPackable]
public partial class PackedTrade
{
    public long Id { get; set; }

    public string Symbol { get; set; }

    public Side Side { get; set; }

    public decimal Price { get; set; }

    public long Size { get; set; }

    public string Venue { get; set; }

    public string Account { get; set; }

    public string Currency { get; set; }

    public DateTime Time { get; set; }

    public double Fee { get; set; }

    public bool IsAggressor { get; set; }

    public int Sequence { get; set; }
}

[MemoryPackable]
public partial class PackedAllocation
{
    public string Id { get; set; }

    public string Symbol { get; set; }

    public Side Side { get; set; }

    public decimal AveragePrice { get; set; }

    public DateTime Time { get; set; }

    public List<PackedRow> Rows { get; set; }
}

[MemoryPackable]
public partial class PackedRow
{
    public string Account { get; set; }

    public long Size { get; set; }

    public decimal Price { get; set; }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(PlainTrade))]
[JsonSerializable(typeof(PlainAllocation))]
[JsonSerializable(typeof(PackedTrade))]
[JsonSerializable(typeof(PackedAllocation))]
internal sealed partial class PeerJson : JsonSerializerContext;
