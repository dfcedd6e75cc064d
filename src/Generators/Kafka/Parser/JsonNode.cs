using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Kafka;

internal enum JsonKind
{
    Null,
    Scalar,
    Array,
    Object,
}

/// <summary>A JSON value and where it is in its file.</summary>
/// <param name="Kind">Its kind. Strings, numbers and booleans are all scalars, since Apache's generator converts between them.</param>
/// <param name="Span">Its first token.</param>
/// <param name="Text">The text of a scalar.</param>
internal sealed record JsonNode(JsonKind Kind, TextSpan Span, string Text = "")
{
    /// <summary>The key that it stands under, if it is a member of an object.</summary>
    public JsonNode? Key { get; init; }

    /// <summary>The items of an array, or the members of an object.</summary>
    public List<JsonNode> Children { get; } = [];
}
