using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Tickwire.Gateway;

/// <summary>Flattens YAML into the paths and values of configuration.</summary>
internal sealed class YamlSettings
{
    private const int MaxDepth = 64;
    private const int MaxNodes = 1_000_000;

    private readonly Dictionary<string, string?> _values = new(StringComparer.OrdinalIgnoreCase);
    private int _nodes;

    /// <exception cref="InvalidDataException">It is wrong. The message has the place, and none of the text, which may be a secret.</exception>
    public static List<KeyValuePair<string, string?>> Read(string text)
    {
        try
        {
            CheckDepth(text);
            var (stream, settings) = (new YamlStream(), new YamlSettings());
            stream.Load(new StringReader(text));
            foreach (var (index, root) in stream.Documents.Select(document => document.RootNode).Where(root => !IsNull(root)).Index())
            {
                settings.Add(index > 0 ? throw Wrong(root.Start, "a second document begins") : root as YamlMappingNode ?? throw Wrong(root.Start, "expected settings by name"), path: null, depth: 0);
            }

            return [.. settings._values];
        }
        catch (YamlException error)
        {
            throw Wrong(error is SyntaxErrorException ? error.End : error.Start, error is AnchorNotFoundException ? "an alias has no anchor; quote text that starts with *" : error.Message.TrimEnd('.'));
        }
    }

    /// <summary>The library builds its tree by recursion.</summary>
    private static void CheckDepth(string text)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            for (int depth = 0; parser.MoveNext();)
            {
                CheckDepth(depth += parser.Current is StreamStart or StreamEnd ? 0 : parser.Current!.NestingIncrease, parser.Current.Start);
            }
        }
        catch (InvalidOperationException)
        {
            throw Wrong(parser.Current?.End ?? Mark.Empty, "a bracket is not closed");
        }
    }

    private static void CheckDepth(int depth, Mark place)
    {
        if (depth > MaxDepth)
        {
            throw Wrong(place, $"it nests deeper than the limit of {MaxDepth}");
        }
    }

    private static bool IsNull(YamlNode node) => node is YamlScalarNode { Style: ScalarStyle.Plain, Value: null or "" or "~" or "null" or "Null" or "NULL" };

    private static InvalidDataException Wrong(Mark place, string cause) => new($"at line {place.Line}, column {place.Column}, {char.ToLowerInvariant(cause[0])}{cause[1..]}");

    private void Add(YamlNode node, string? path, int depth)
    {
        Count(node, depth);
        (string Key, YamlNode Value)[] children = node switch
        {
            YamlMappingNode map => [.. MembersOf(map, depth)],
            YamlSequenceNode list => [.. list.Select((item, index) => (index.ToString(System.Globalization.CultureInfo.InvariantCulture), item))],
            _ => [],
        };
        if (children.Length == 0 && path is not null && !_values.TryAdd(path, IsNull(node) ? null : (node as YamlScalarNode)?.Value ?? ""))
        {
            throw Wrong(node.Start, $"the key {path} comes twice");
        }

        Array.ForEach(children, child => Add(child.Value, path is null ? child.Key : $"{path}:{child.Key}", depth + 1));
    }

    /// <summary>Gives a map's own members, and those of its merge key that they do not hide.</summary>
    private List<(string Key, YamlNode Value)> MembersOf(YamlMappingNode map, int depth)
    {
        Count(map, depth);
        var own = map.Select(member => (Key: (member.Key as YamlScalarNode)?.Value ?? throw Wrong(member.Key.Start, "a key is not plain text"), member.Value)).ToList();
        var merged = own.Where(member => member.Key == "<<").SelectMany(member => (member.Value as YamlSequenceNode)?.Children ?? [member.Value])
            .SelectMany(source => MembersOf(source as YamlMappingNode ?? throw Wrong(source.Start, "only a map can be merged"), depth + 1));
        return [.. own.Where(member => member.Key != "<<"), .. merged.ExceptBy(own.Select(member => member.Key), member => member.Key, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Aliases can make a small file endless.</summary>
    private void Count(YamlNode node, int depth)
    {
        CheckDepth(depth, node.Start);
        if (++_nodes > MaxNodes)
        {
            throw Wrong(node.Start, $"it has more than the limit of {MaxNodes} values");
        }
    }
}
