namespace Tickwire.Generators.Structs;

/// <summary>The supported collections, each with the runtime's shape for it. Braces stand for the collection's type and its type arguments.</summary>
internal static class CollectionShapes
{
    private const string Generic = "System.Collections.Generic.";

    private const string Immutable = "System.Collections.Immutable.";
    private const string HashSet = "MutableShape<{self}, global::" + Generic + "HashSet<{item}>, {item}>";
    private const string Dictionary = "DictionaryShape<{self}, global::" + Generic + "Dictionary<{arguments}>, {arguments}>";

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
        [Generic + "HashSet`1"] = HashSet,
        [Generic + "ISet`1"] = HashSet,
        [Generic + "IReadOnlySet`1"] = HashSet,
        [Generic + "SortedSet`1"] = "MutableShape<{self}, {self}, {item}>",
        [Generic + "LinkedList`1"] = "MutableShape<{self}, {self}, {item}>",
        [Generic + "Dictionary`2"] = Dictionary,
        [Generic + "IDictionary`2"] = Dictionary,
        [Generic + "IReadOnlyDictionary`2"] = Dictionary,
        [Generic + "SortedDictionary`2"] = "DictionaryShape<{self}, {self}, {arguments}>",
        [Generic + "SortedList`2"] = "DictionaryShape<{self}, {self}, {arguments}>",
        [Immutable + "ImmutableArray`1"] = "ImmutableArrayShape<{item}>",
        [Immutable + "ImmutableList`1"] = "ImmutableListShape<{self}, {item}>",
        [Immutable + "IImmutableList`1"] = "ImmutableListShape<{self}, {item}>",
        [Immutable + "ImmutableHashSet`1"] = "ImmutableSetShape<{self}, {item}>",
        [Immutable + "ImmutableSortedSet`1"] = "ImmutableSetShape<{self}, {item}>",
        [Immutable + "IImmutableSet`1"] = "ImmutableSetShape<{self}, {item}>",
        [Immutable + "ImmutableDictionary`2"] = "ImmutableDictionaryShape<{self}, {arguments}>",
        [Immutable + "ImmutableSortedDictionary`2"] = "ImmutableDictionaryShape<{self}, {arguments}>",
        [Immutable + "IImmutableDictionary`2"] = "ImmutableDictionaryShape<{self}, {arguments}>",
        ["System.Collections.ObjectModel.Collection`1"] = "MutableShape<{self}, {self}, {item}>",
        ["System.Collections.ObjectModel.ObservableCollection`1"] = "MutableShape<{self}, {self}, {item}>",
    };

    public static string? Find(string path) => ByPath.TryGetValue(path, out string? shape) ? shape : null;

    /// <summary>Whether bytes in this shape are one block, as opposed to a list of small numbers.</summary>
    public static bool IsContiguous(string shape) => shape.Split('<')[0] is "ArrayShape" or "MemoryShape" or "ReadOnlyMemoryShape";
}
