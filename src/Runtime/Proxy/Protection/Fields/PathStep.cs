namespace Tickwire.Proxy.Protection;

/// <summary>One step from a value to a value inside it.</summary>
/// <param name="Name">A member's name, or null for an item of a list.</param>
/// <param name="Number">An item's index, a member's tag in the tagged format, or <see cref="None"/>.</param>
internal readonly record struct PathStep(string? Name, int Number)
{
    public const int None = -1;

    public static IEqualityComparer<ReadOnlyMemory<PathStep>> Paths { get; } = EqualityComparer<ReadOnlyMemory<PathStep>>.Create(
        (left, right) => left.Span.SequenceEqual(right.Span),
        path => path.ToArray().Aggregate(0, (hash, step) => HashCode.Combine(hash, step)));

    public static PathStep Member(string name) => new(name, None);

    public static PathStep Item(int index) => new(null, index);
}
