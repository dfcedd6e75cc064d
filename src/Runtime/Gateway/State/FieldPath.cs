using System.Diagnostics.CodeAnalysis;
using Tickwire.CompilerServices;

namespace Tickwire.Gateway;

/// <summary>How a field's values compare.</summary>
internal enum ValueKind
{
    Text,
    Number,
    Boolean,
    Instant,
    Duration,

    /// <summary>As its JSON says, value by value.</summary>
    Untyped,
}

/// <summary>The way from a record to one of its plain values.</summary>
/// <param name="Steps">The members, as JSON spells them.</param>
/// <param name="Kind">How its values compare.</param>
internal sealed record FieldPath(string[] Steps, ValueKind Kind)
{
    private const int MaxSteps = 64;
    private const int MostFieldsListed = 30;

    public string Text { get; } = string.Join('.', Steps);

    /// <summary>The type of its values, where that is known.</summary>
    public Type? Type { get; private init; }

    /// <summary>Checks a dotted path against a type. Fields may be in any letter case.</summary>
    public static bool TryResolve(RecordType type, string text, [NotNullWhen(true)] out FieldPath? path, [NotNullWhen(false)] out string? problem)
    {
        string[] steps = text.Split('.');
        var schema = type.Schema;
        var shape = FieldShape.Of(type.Metadata);
        for (int index = 0; index < steps.Length; index++)
        {
            // A field's own name in C# wins over a member that differs from it in case, as Id over the gateway's id.
            var (fields, step) = (FieldsOf(shape), steps[index]);
            var named = fields.Find(field => field.Name == step) ?? (schema.Find(step) is null ? fields.Find(field => field.Name.Equals(step, StringComparison.OrdinalIgnoreCase)) : null);
            steps[index] = schema.Fields.Contains(step) ? step : named?.JsonName ?? step;
            if (index == MaxSteps || steps[index].Any(char.IsControl) || schema.Find(steps[index]) is not var (name, inner))
            {
                string known = schema.Fields.Take(MostFieldsListed + 1).Count() is > 0 and <= MostFieldsListed ? $". The fields there are: {string.Join(", ", schema.Fields)}" : "";
                (path, problem) = (null, $"{type.Metadata.Name} has no field '{Refusal.Quote(text)}'{known}");
                return false;
            }

            (steps[index], schema) = (name, inner);
            shape = fields.Find(field => field.JsonName == name) is { } found ? FieldShape.Of(found) : shape is { Parts: [{ Kind: FieldKind.Entry, Parts: [_, var value] }] } ? value : null;
            shape = shape is { Kind: FieldKind.Nullable } ? shape.Parts[0] : shape;
        }

        path = KindOf(schema) is { } kind ? new FieldPath(steps, kind) { Type = shape?.Type } : null;
        problem = path is null ? $"The field '{Refusal.Quote(text)}' of {type.Metadata.Name} is a struct or a collection, which cannot be compared" : null;
        return path is not null;
    }

    /// <summary>Gives a type's plain fields, with those nearest its top first.</summary>
    public static IEnumerable<FieldPath> AllOf(RecordType type, int maxDepth)
    {
        for (var unvisited = new Queue<(string[] Steps, Schema Schema)>([([], type.Schema)]); unvisited.TryDequeue(out var owner);)
        {
            foreach (var (name, schema) in owner.Schema.Fields.Select(field => owner.Schema.Find(field)!.Value))
            {
                if (KindOf(schema) is { } kind)
                {
                    yield return new FieldPath([.. owner.Steps, name], kind);
                }
                else if (owner.Steps.Length + 1 < maxDepth)
                {
                    unvisited.Enqueue(([.. owner.Steps, name], schema));
                }
            }
        }
    }

    private static List<FieldMetadata> FieldsOf(FieldShape? shape) =>
        shape?.Struct?.Invoke() is { } owner ? [.. owner.Fields, .. FieldShape.SubtypesOf(owner).SelectMany(subtype => subtype.Type.Fields)] : [];

    private static ValueKind? KindOf(Schema schema) =>
        schema.HasType("boolean") ? ValueKind.Boolean
        : schema.HasType("number") ? ValueKind.Number
        : schema.Keyword("format") is "date-time" or "date" ? ValueKind.Instant
        : schema.Keyword("pattern")?.Contains(':') == true ? ValueKind.Duration
        : schema.HasType("string") || schema.Keyword("const") is not null ? ValueKind.Text
        : schema.HasType("integer") ? ValueKind.Number
        : schema.IsUntyped ? ValueKind.Untyped
        : null;
}
