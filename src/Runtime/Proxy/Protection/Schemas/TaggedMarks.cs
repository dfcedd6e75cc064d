using Tickwire.CompilerServices;

namespace Tickwire.Proxy.Protection;

/// <summary>Wants the fields that a Kafka schema marks as sensitive, and those that it does not describe, which a later version or a subtype may mark.</summary>
internal sealed class TaggedMarks : FieldSelector
{
    private readonly Dictionary<int, FieldSelector?> _fields = [];
    private readonly FieldSelector _whole;

    private TaggedMarks(TaggedType type, FieldSelector whole, Dictionary<TaggedType, TaggedMarks> made)
    {
        (_whole, made[type]) = (whole, this);
        foreach (var (tag, field) in type.Tagged)
        {
            var inner = field.Type.Item ?? field.Type;
            _fields[tag] = field.IsSensitive ? whole
                : inner.CanBeEntered ? made.GetValueOrDefault(inner) ?? new TaggedMarks(inner, whole, made)
                : inner.Closure().Exists(MayHide) ? whole
                : null;
        }
    }

    public static bool AreIn(TaggedType root) => root.Closure().Exists(type => type.Fields.Any(field => field.IsSensitive));

    public static FieldSelector Select(TaggedType root, int rule) => new TaggedMarks(root, Whole(rule), []);

    /// <summary>Gives the FIX tags of the sensitive fields, and of all the fields in a sensitive group or component.</summary>
    public static IEnumerable<int> FixTagsIn(TaggedType root) => root.Closure()
        .SelectMany(type => type.Fields.Where(field => field.IsSensitive))
        .SelectMany(field => field.Type.Closure().SelectMany(type => type.Fields).Append(field))
        .Where(field => !field.Type.CanBeEntered && field.FixTag < StructFields.NullFlag)
        .Select(field => field.FixTag!.Value)
        .Distinct();

    public override FieldSelector? Enter(PathStep step) => step.Name is null ? this : _fields.GetValueOrDefault(step.Number, _whole);

    public override int? RuleFor(ValueKind kind) => null;

    private static bool MayHide(TaggedType type) => (type.IsStruct && !type.Fields.Any()) || type.Tagged.ContainsKey(SubtypeName.Tag) || type.Fields.Any(field => field.IsSensitive);
}
