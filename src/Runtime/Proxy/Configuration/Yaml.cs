using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Tickwire.Proxy;

/// <summary>Reads YAML, and so JSON too, for a <see cref="ConfigReader"/>. Every scalar is text.</summary>
internal static class Yaml
{
    private const int MaxDepth = 32;

    /// <exception cref="ProxyConfigurationException">It is malformed. The message quotes nothing, since the text may hold secrets.</exception>
    public static JsonElement Parse(string text)
    {
        try
        {
            var parser = new Parser(new StringReader(text));
            parser.Consume<StreamStart>();
            parser.Consume<DocumentStart>();
            return JsonElement.Parse(Read(parser, depth: 0).ToJsonString());
        }
        catch (YamlException error)
        {
            // The parser places a tab at the start of the value before it.
            int tabbed = Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t')) + 1;
            throw new ProxyConfigurationException(string.IsNullOrWhiteSpace(text)
                ? "It is empty."
                : $"It is not valid YAML or JSON, at line {error.Start.Line}, column {error.Start.Column}.{(tabbed > 0 ? $" Line {tabbed} is indented with a tab, and YAML needs spaces." : "")}");
        }
        catch (InvalidOperationException)
        {
            throw new ProxyConfigurationException("It is not valid YAML or JSON: it ends too soon.");
        }
    }

    private static JsonNode Read(Parser parser, int depth)
    {
        if (depth < MaxDepth && parser.TryConsume<SequenceStart>(out _))
        {
            var items = new JsonArray();
            while (!parser.TryConsume<SequenceEnd>(out _))
            {
                items.Add(Read(parser, depth + 1));
            }

            return items;
        }

        if (depth < MaxDepth && parser.TryConsume<MappingStart>(out _))
        {
            var fields = new JsonObject();
            while (!parser.TryConsume<MappingEnd>(out _))
            {
                var name = parser.Consume<Scalar>();
                if (!fields.TryAdd(name.Value, Read(parser, depth + 1)))
                {
                    throw new YamlException(name.Start, name.End, "The key is repeated.");
                }
            }

            return fields;
        }

        return parser.Consume<Scalar>().Value;
    }
}
