using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tickwire.Gateway;

/// <summary>The fields that a struct has for an id and a timestamp itself. Where one has no value, the gateway's stands in, if its type could hold that.</summary>
internal sealed class OwnStamp
{
    private static readonly ConditionalWeakTable<StructMetadata, OwnStamp> Known = [];

    private OwnStamp(StructMetadata type)
    {
        Id = type.Fields.FirstOrDefault(field => Stamp.IsId(field.JsonName));
        Timestamp = type.Fields.FirstOrDefault(field => Stamp.IsTimestamp(field.JsonName));
        var time = Timestamp is null ? typeof(DateTime) : Nullable.GetUnderlyingType(Timestamp.Type) ?? Timestamp.Type;
        TakesId = Id is null || Id.Type == typeof(string);
        TakesTimestamp = time == typeof(DateTime) || time == typeof(DateTimeOffset) || time == typeof(FixTimestamp);
    }

    public FieldMetadata? Id { get; }

    public FieldMetadata? Timestamp { get; }

    public bool TakesId { get; }

    public bool TakesTimestamp { get; }

    public static OwnStamp Of(StructMetadata type) => Known.GetValue(type, static type => new OwnStamp(type));

    /// <summary>Tells whether a member is the gateway's, and no field of the struct's.</summary>
    public bool IsBeside(string member) => (Id is null && Stamp.IsId(member)) || (Timestamp is null && Stamp.IsTimestamp(member));

    public string? IdOf(IStruct value) => ValueOf(Id, value) is { } id ? Convert.ToString(id, CultureInfo.InvariantCulture) : null;

    public bool ShowsId(IStruct value) => TakesId && ValueOf(Id, value) is null;

    public bool ShowsTimestamp(IStruct value) => TakesTimestamp && ValueOf(Timestamp, value) is null;

    private static object? ValueOf(FieldMetadata? field, IStruct owner) => field is not null && field.TryGetValue(owner, out object? value) ? value : null;
}
