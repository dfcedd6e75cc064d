using System.Collections.Immutable;
using System.ComponentModel;
using System.Text.Json.Serialization;
using Tickwire.Tests.Protocol;

namespace Tickwire.Tests.Structs;

[Struct]
public partial class Collections
{
    public partial HashSet<string> Names { get; set; }

    public partial IReadOnlySet<int> Numbers { get; set; }

    public partial Dictionary<string, Leg?> Legs { get; set; }

    public partial SortedDictionary<Side, List<decimal>> Prices { get; set; }

    public partial IReadOnlyDictionary<long, bool> Flags { get; set; }

    public partial IReadOnlyList<Guid> Ids { get; set; }

    public partial ImmutableArray<Fee> Fees { get; set; }

    public partial ImmutableList<string> Notes { get; set; }

    public partial ImmutableSortedSet<DateOnly> Days { get; set; }

    public partial ImmutableSortedDictionary<int, string> Labels { get; set; }

    public partial ReadOnlyMemory<byte>? Memory { get; set; }

    public partial List<byte> Octets { get; set; }
}

[Struct]
[FieldConverter(typeof(UriConverter))]
public partial class Foreign
{
    public partial List<object?> Untyped { get; set; }

    public partial Uri? Link { get; set; }

    public partial List<Uri> Links { get; set; }

    public partial FetchRequest? Request { get; set; }

    public partial List<Protocol.Parcel> Parcels { get; set; }

    public partial Box<Fee> Boxed { get; set; }

    public partial Box<List<Side>> BoxedList { get; set; }
}

public sealed class UriConverter : IFieldConverter<Uri, string>
{
    public static string ToWire(Uri value) => value.OriginalString;

    public static Uri FromWire(string wire) => new(wire, UriKind.Absolute);
}

[Struct]
public partial class Box<T>
{
    public partial T? Value { get; set; }

    public List<T> More { get; set; } = [];
}

[Struct]
[Subtype(typeof(Bond), Name = "bond")]
[Subtype(typeof(Convertible))]
public partial class Instrument
{
    public partial string Isin { get; set; }

    public partial int? Rating { get; set; }
}

[Struct]
public partial class Bond : Instrument
{
    public partial decimal Coupon { get; set; }
}

[Struct]
public sealed partial class Convertible : Bond
{
    public partial List<Instrument> Into { get; set; }
}

[Struct]
public sealed partial class Undeclared : Instrument
{
    public partial int Extra { get; set; }
}

[Struct]
public partial class Portfolio
{
    public partial Instrument? Main { get; set; }

    public partial List<Instrument> Rest { get; set; }
}

[Struct]
public partial class Login
{
    [JsonPropertyName("user \"name\"")]
    [Description("Who it is.")]
    public required partial string User { get; set; }

    [Sensitive]
    public partial string Password { get; set; }

    [JsonIgnore]
    public partial int Attempts { get; set; }

    public partial string URLValue { get; set; } = "none";
}
