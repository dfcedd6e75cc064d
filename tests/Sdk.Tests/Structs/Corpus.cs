namespace Tickwire.Tests.Structs;

public enum Side : byte
{
    Buy = 1,
    Sell = 200,
}

[Flags]
public enum Venues : long
{
    None = 0,
    London = 1,
    Paris = 2,
    Moon = long.MinValue,
}

[Struct]
public partial class Trade
{
    public partial string Symbol { get; set; }

    public partial decimal Price { get; set; }

    public partial long Size { get; set; }

    [Tag(7)]
    public partial string Venue { get; set; } = "XLON";
}

/// <summary>A later <see cref="Trade"/>, with fields between and after the old ones.</summary>
[Struct]
public partial class NewerTrade
{
    public partial string Symbol { get; set; }

    public partial decimal Price { get; set; }

    public partial long? Size { get; set; }

    public partial int? Rank { get; set; }

    public partial List<Leg> Legs { get; set; }

    [Tag(7)]
    public partial string Venue { get; set; } = "XLON";

    [Tag(300)]
    public partial string? Note { get; set; }
}

[Struct]
public partial class Leg
{
    public partial string Account { get; set; }

    public partial long Quantity { get; set; }

    public partial List<int> Lots { get; set; }

    public partial Fee Fee { get; set; }
}

[Struct]
public partial class Fee
{
    public partial double Rate { get; set; }

    public partial Guid Id { get; set; }
}

[Struct]
public partial class Scalars
{
    public partial bool Flag { get; set; }

    public partial byte Octet { get; set; }

    public partial sbyte Tiny { get; set; }

    public partial short Small { get; set; }

    public partial ushort Port { get; set; }

    public partial char Letter { get; set; }

    public partial int Count { get; set; }

    public partial uint Mask { get; set; }

    public partial long Big { get; set; }

    public partial ulong Bigger { get; set; }

    public partial Int128 Huge { get; set; }

    public partial nint Native { get; set; }

    public partial Half Rough { get; set; }

    public partial float Approximate { get; set; }

    public partial double Precise { get; set; }

    public partial decimal Exact { get; set; }

    public partial Guid Id { get; set; }

    public partial DateTime Time { get; set; }

    public partial DateTimeOffset Zoned { get; set; }

    public partial DateOnly Day { get; set; }

    public partial TimeOnly Clock { get; set; }

    public partial TimeSpan Length { get; set; }

    public partial Side Side { get; set; }

    public partial Venues Venues { get; set; }

    public partial string Text { get; set; }

    public partial byte[] Blob { get; set; }
}

[Struct]
public partial class Optionals
{
    public partial int? Number { get; set; }

    public partial string? Text { get; set; }

    public partial Fee? Fee { get; set; }

    public partial List<Leg>? Legs { get; set; }

    public partial byte[]? Blob { get; set; }

    public partial List<string?> Gaps { get; set; }

    public partial decimal?[] Prices { get; set; }

    public partial List<List<short>> Rows { get; set; }
}

[Struct]
public partial class Defaults
{
    public const int Base = 40;

    public partial int Constant { get; set; } = Base + 2;

    public partial decimal Scaled { get; set; } = 1.50m;

    public partial Side? Side { get; set; } = Structs.Side.Sell;

    public partial string Empty { get; set; } = string.Empty;

    public partial List<int> Items { get; set; } = [];

    public partial Guid Id { get; set; } = Guid.NewGuid();

    public string Ordinary { get; set; } = "kept";

    public DateTime Created { get; set; } = DateTime.UnixEpoch.AddDays(1);

    public int Plain { get; set; }
}

[Struct]
public partial class Node
{
    public partial int Value { get; set; }

    public partial Node? Next { get; set; }

    public partial List<Node> Children { get; set; }
}
