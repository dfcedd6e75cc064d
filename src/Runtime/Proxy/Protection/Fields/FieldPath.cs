using System.Globalization;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy.Protection;

/// <summary>A field as settings name it: <c>a.b</c>, <c>a[0].b</c> or <c>a[*].b</c>.</summary>
/// <remarks>Readers are lenient about case and shape, so wherever a payload could mean the field, it is taken to.</remarks>
internal sealed partial class FieldPath
{
    private FieldPath(string text, PathStep[] steps) => (Text, Steps) = (text, steps);

    public string Text { get; }

    /// <summary>The steps. An item without an index is every item.</summary>
    public PathStep[] Steps { get; }

    /// <summary>The number that the whole path is, as a FIX field's is.</summary>
    public int? Number => Steps is [{ Name: [not '0', ..] name }] && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    public static FieldPath Read(ConfigReader config, string setting, string text)
    {
        var match = Syntax().Match(text);
        return match.Success && match.Groups["step"].Captures.Count <= RecordFault.MaxDepth
            ? new FieldPath(text, [.. match.Groups["step"].Captures.Select(step => step.Value switch
            {
                "[*]" => PathStep.Item(PathStep.None),
                ['[', .. var index, _] => PathStep.Item(int.Parse(index, CultureInfo.InvariantCulture)),
                var name => PathStep.Member(name),
            })])
            : throw config.Fault(setting, $"'{text}' is not a path such as a.b, a[0].b or a[*].b");
    }

    public FieldSelector Select(int rule) => Steps.AsEnumerable().Reverse().Aggregate(FieldSelector.Whole(rule), (next, step) => new Before(step, next, rule));

    // A name has no wildcard, no JSONPath root and no space at its ends, any of which would match nothing and so protect nothing.
    [GeneratedRegex(@"^(?!\$[.\[]|\$\z)(?:(?:^|(?<!^)\.)(?<step>(?!\s)[^.\[\]*]+(?<!\s))|(?<step>\[(?:\*|[0-9]{1,9})\]))+\z")]
    private static partial Regex Syntax();

    private sealed class Before(PathStep wanted, FieldSelector next, int rule) : FieldSelector
    {
        public override FieldSelector? Enter(PathStep step) => (step.Name, wanted.Name) switch
        {
            (null, null) => wanted.Number == PathStep.None || wanted.Number == step.Number ? next : null,

            // A list stands where one object was expected.
            (null, _) => this,

            // An object stands where a list was expected. It is a dictionary of items, or the one item.
            (_, null) => AnyOf([next, next.Enter(step)]),
            _ => step.Name.Contains('.', StringComparison.Ordinal) ? EnterFlattened(step.Name) : step.Name.Equals(wanted.Name, StringComparison.OrdinalIgnoreCase) ? next : null,
        };

        // The path goes on, and the value cannot be gone into. It may hold the field, as JSON in a string does.
        public override int? RuleFor(ValueKind kind) => kind is ValueKind.Text or ValueKind.Scalar ? rule : null;

        private FieldSelector? EnterFlattened(string name) =>
            name.Split('.', RecordFault.MaxDepth + 1).Take(RecordFault.MaxDepth).Aggregate<string, FieldSelector?>(this, (selector, part) => selector?.Enter(PathStep.Member(part)));
    }
}
