using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tickwire.Gateway;

/// <summary>The fields that a struct has for an id and a timestamp itself. Where one has no value, the gateway's stands in, if its type could hold that.</summary>
internal sealed class OwnStamp
{
    private static readonly ConditionalWeakTable<StructMetadata, OwnStamp> Known = [];
    private static readonly object[] Blanks = ["", Guid.Empty, default(DateTime), default(DateTimeOffset)];

    private readonly bool _hasGuid;

    private OwnStamp(StructMetadata type)
    {
        Id = type.Fields.FirstOrDefault(field => Stamp.IsId(field.JsonName));
        Timestamp = type.Fields.FirstOrDefault(field => Stamp.IsTimestamp(field.JsonName));
        _hasGuid = Id is not null && IsOneOf(Id, typeof(Guid));
        TakesId = Id is null || IsOneOf(Id, typeof(string), typeof(Guid), typeof(long), typeof(ulong));
        TakesTimestamp = Timestamp is null || IsOneOf(Timestamp, typeof(string), typeof(DateTime), typeof(DateTimeOffset), typeof(FixTimestamp));
        IsOmittedFromLookup = type.Type.IsDefined(typeof(OmitFromLookupAttribute), inherit: true);
    }

    public FieldMetadata? Id { get; }

    public FieldMetadata? Timestamp { get; }

    public bool TakesId { get; }

    public bool TakesTimestamp { get; }

    public bool IsOmittedFromLookup { get; }

    public static OwnStamp Of(StructMetadata type) => Known.GetValue(type, static type => new OwnStamp(type));

    public string NewId() => _hasGuid ? Guid.CreateVersion7().ToString() : Stamp.NewId();

    /// <summary>Tells whether a member is the gateway's, and no field of the struct's.</summary>
    public bool IsBeside(string member) => (Id is null && Stamp.IsId(member)) || (Timestamp is null && Stamp.IsTimestamp(member));

    public string? IdOf(IStruct value) => ValueOf(Id, value) is { } id ? Convert.ToString(id, CultureInfo.InvariantCulture) : null;

    public bool ShowsTimestamp(IStruct value) => TakesTimestamp && ValueOf(Timestamp, value) is null;

    private static bool IsOneOf(FieldMetadata field, params Type[] types) => types.Contains(Nullable.GetUnderlyingType(field.Type) ?? field.Type);

    private static object? ValueOf(FieldMetadata? field, IStruct owner) => field is not null && field.TryGetValue(owner, out object? value) && !Blanks.Contains(value) ? value : null;
}
