namespace Tickwire.Generators;

internal static class Closure
{
    /// <summary>Gives some items and all that can be reached from them, each once by its key.</summary>
    public static List<T> Of<T>(IEnumerable<T> first, Func<T, IEnumerable<T>> next, Func<T, string> keyOf)
    {
        var seen = new HashSet<string>();
        List<T> all = [.. first.Where(item => seen.Add(keyOf(item)))];
        for (int index = 0; index < all.Count; index++)
        {
            all.AddRange(next(all[index]).Where(item => seen.Add(keyOf(item))));
        }

        return all;
    }
}
