namespace Tickwire.Generators.Structs;

/// <summary>The supported collections, each with the runtime's shape for it. Braces stand for the collection's type and its type arguments.</summary>
internal static class CollectionShapes
{
    private const string Generic = "System.Collections.Generic.";

    private static readonly Dictionary<string, string> ByPath = new()
    {
        ["System.ReadOnlyMemory`1"] = "ReadOnlyMemoryShape<{item}>",
        ["System.Memory`1"] = "MemoryShape<{item}>",
        [Generic + "List`1"] = "ListShape<{item}>",
        [Generic + "IList`1"] = "ListInterfaceShape<{self}, {item}>",
        [Generic + "ICollection`1"] = "ListInterfaceShape<{self}, {item}>",
        [Generic + "IEnumerable`1"] = "ListInterfaceShape<{self}, {item}>",
        [Generic + "IReadOnlyList`1"] = "ListInterfaceShape<{self}, {item}>",
        [Generic + "IReadOnlyCollection`1"] = "ListInterfaceShape<{self}, {item}>",
    };

    public static string? Find(string path) => ByPath.TryGetValue(path, out string? shape) ? shape : null;

    /// <summary>Whether bytes in this shape are one block, as opposed to a list of small numbers.</summary>
    public static bool IsContiguous(string shape) => shape.Split('<')[0] is "ArrayShape" or "MemoryShape" or "ReadOnlyMemoryShape";
}
