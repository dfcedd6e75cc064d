namespace Tickwire.Proxy.Protection;

/// <summary>Finds text at exactly some paths, in their order. A field's rule is its path's index. It serves one search.</summary>
internal sealed class StoredPaths(IReadOnlyList<PathStep[]> paths)
{
    private int _next;

    public FieldSelector Root => new At(this, []);

    private PathStep[] Next => _next < paths.Count ? paths[_next] : [];

    private sealed class At(StoredPaths owner, ArraySegment<PathStep> here) : FieldSelector
    {
        public override FieldSelector? Enter(PathStep step) =>
            owner.Next is var path && path.Length > here.Count && path[here.Count] == step && path.AsSpan().StartsWith(here) ? new At(owner, new(path, 0, here.Count + 1)) : null;

        public override int? RuleFor(ValueKind kind) => kind == ValueKind.Text && owner.Next.Length == here.Count ? owner._next++ : null;
    }
}
