using System.Diagnostics.CodeAnalysis;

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
/// <param name="Schema">What they may be.</param>
internal sealed record FieldPath(string[] Steps, ValueKind Kind, Schema Schema)
{
    private const int MaxSteps = 64;
    private const int MostFieldsListed = 30;

    public string Text { get; } = string.Join('.', Steps);

    /// <summary>Checks a dotted path against a type. Fields may be in any letter case.</summary>
    public static bool TryResolve(RecordType type, string text, [NotNullWhen(true)] out FieldPath? path, [NotNullWhen(false)] out string? problem)
    {
        string[] steps = text.Split('.');
        var schema = type.Schema;
        steps[0] = schema.Find(steps[0]) is null ? type.Metadata.Find(steps[0])?.JsonName ?? steps[0] : steps[0];
        for (int index = 0; index < steps.Length; index++)
        {
            if (index == MaxSteps || steps[index].Any(char.IsControl) || schema.Find(steps[index]) is not var (name, inner))
            {
                string known = schema.Fields.Take(MostFieldsListed + 1).Count() is > 0 and <= MostFieldsListed ? $". The fields there are: {string.Join(", ", schema.Fields)}" : "";
                (path, problem) = (null, $"{type.Metadata.Name} has no field '{Refusal.Quote(text)}'{known}");
                return false;
            }

            (steps[index], schema) = (name, inner);
        }

        path = KindOf(schema) is { } kind ? new FieldPath(steps, kind, schema) : null;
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
                    yield return new FieldPath([.. owner.Steps, name], kind, schema);
                }
                else if (owner.Steps.Length + 1 < maxDepth)
                {
                    unvisited.Enqueue(([.. owner.Steps, name], schema));
                }
            }
        }
    }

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
