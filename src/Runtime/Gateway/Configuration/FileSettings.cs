using Microsoft.Extensions.Configuration;

namespace Tickwire.Gateway;

/// <summary>The values of one file. A list in it hides the lists of earlier sources, which the framework would merge by index, and so keep a replaced key.</summary>
internal sealed class FileSettings : ConfigurationProvider
{
    private readonly HashSet<string> _lists = new(StringComparer.OrdinalIgnoreCase);

    public FileSettings(IEnumerable<KeyValuePair<string, string?>> values)
    {
        foreach (var (path, value) in values)
        {
            Data[path] = value;
            _lists.UnionWith(AndAbove(path).Where(step => ConfigurationPath.GetSectionKey(step) == "0").Select(step => ConfigurationPath.GetParentPath(step)!).Concat(value == "" ? [path] : []));
        }
    }

    public override bool TryGet(string key, out string? value) => base.TryGet(key, out value) || IsInList(key);

    public override IEnumerable<string> GetChildKeys(IEnumerable<string> earlierKeys, string? parentPath) => base.GetChildKeys(IsInList(parentPath) ? [] : earlierKeys, parentPath);

    private static IEnumerable<string> AndAbove(string? path)
    {
        for (; path is not null; path = ConfigurationPath.GetParentPath(path))
        {
            yield return path;
        }
    }

    private bool IsInList(string? path) => AndAbove(path).Any(_lists.Contains);
}
