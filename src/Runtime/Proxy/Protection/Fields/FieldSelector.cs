namespace Tickwire.Proxy.Protection;

internal enum ValueKind
{
    Null,
    Text,

    /// <summary>Any other value that a path cannot go into.</summary>
    Scalar,
    Container,
}

/// <summary>Stands at one place in a payload, of any format, and says what is wanted there and below.</summary>
internal abstract class FieldSelector
{
    /// <summary>Wants what any of them wants. Where several want one value, the first gives the rule.</summary>
    public static FieldSelector? AnyOf(IEnumerable<FieldSelector?> selectors) => selectors.OfType<FieldSelector>().Distinct().ToArray() switch
    {
        [] => null,
        [var only] => only,
        var several => new Several(several),
    };

    /// <summary>Wants the whole of a value.</summary>
    public static FieldSelector Whole(int rule) => new Everything(rule);

    /// <returns>Null if nothing is wanted there.</returns>
    public abstract FieldSelector? Enter(PathStep step);

    /// <returns>The number of the rule that takes the value here, whole.</returns>
    public abstract int? RuleFor(ValueKind kind);

    private sealed class Everything(int rule) : FieldSelector
    {
        public override FieldSelector Enter(PathStep step) => this;

        public override int? RuleFor(ValueKind kind) => rule;
    }

    private sealed class Several(FieldSelector[] selectors) : FieldSelector
    {
        private readonly FieldSelector[] _selectors = [.. selectors.SelectMany(selector => (selector as Several)?._selectors ?? [selector]).Distinct()];

        public override FieldSelector? Enter(PathStep step)
        {
            List<FieldSelector>? entered = null;
            foreach (var selector in _selectors)
            {
                if (selector.Enter(step) is { } next)
                {
                    (entered ??= []).Add(next);
                }
            }

            return entered is null ? null : entered is [var only] ? only : AnyOf(entered);
        }

        public override int? RuleFor(ValueKind kind) => _selectors.Select(selector => selector.RuleFor(kind)).FirstOrDefault(rule => rule is not null);
    }
}
