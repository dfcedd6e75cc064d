using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>What a user's struct is in FIX.</summary>
/// <param name="MsgType">Its MsgType, or null if it can only be a group's entry or a base type.</param>
/// <param name="BeginString">The version that it writes.</param>
/// <param name="ExtendsRecord">Whether its base type has FIX members to extend.</param>
/// <param name="ViewName">The name of its <c>FixView</c>.</param>
/// <param name="UnknownName">The name of the property that shows its unknown FIX fields.</param>
internal sealed record RecordModel(string? MsgType, string BeginString, bool ExtendsRecord, string ViewName, string UnknownName);

/// <summary>How FIX carries a field of a user's struct.</summary>
/// <param name="Tag">Its FIX tag. For a group, that of its count.</param>
/// <param name="Kind">What it is.</param>
/// <param name="LengthTag">For data, the tag of its length, or 0.</param>
/// <param name="Codec">The codec of its value when that is not null.</param>
internal sealed record RecordField(int Tag, FixKind Kind, int LengthTag, string Codec);
