using System.Text.RegularExpressions;
using System.Xml;

namespace Tickwire.Generators.Fix;

/// <summary>An element of a dictionary's file, with its place.</summary>
internal sealed class XmlElement(string name, XmlPlace place)
{
    private const int MaxDepth = 64;

    private readonly Dictionary<string, string> _attributes = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The name, in lowercase.</summary>
    public string Name => name;

    public XmlPlace Place => place;

    public List<XmlElement> Children { get; } = [];

    /// <summary>An attribute's value without the blanks around it, or null if it is absent or empty.</summary>
    public string? this[string attribute] => _attributes.TryGetValue(attribute, out string? value) && value.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>Reads a file's root. A DTD is passed over, so an entity that it declares is an error where it is used.</summary>
    public static XmlElement? Parse(string path, string text, List<DictionaryFault> faults)
    {
        // XML allows nothing before its declaration, but people put blank lines and licences there. The text is decoded already.
        text = new Regex(@"<\?xml\s[^<>]*\?>").Replace(text, match => Regex.Replace(match.Value, @"\S", " "), count: 1);

        using var reader = XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CheckCharacters = false });
        var position = (IXmlLineInfo)reader;
        var open = new List<XmlElement>();
        try
        {
            while (reader.Read())
            {
                if (reader.NodeType != XmlNodeType.Element)
                {
                    continue;
                }

                var element = new XmlElement(reader.LocalName.ToLowerInvariant(), new XmlPlace(path, position.LineNumber, position.LinePosition));
                if (reader.Depth >= MaxDepth)
                {
                    faults.Add(new DictionaryFault(element.Place, $"elements nest deeper than the limit of {MaxDepth}"));
                    return null;
                }

                open.RemoveRange(reader.Depth, open.Count - reader.Depth);
                open.LastOrDefault()?.Children.Add(element);
                open.Add(element);
                while (reader.MoveToNextAttribute())
                {
                    element._attributes[reader.LocalName] = reader.Value;
                }
            }
        }
        catch (XmlException error)
        {
            string cause = Regex.Replace(error.Message, @"\.?\s*(Line \d+, position \d+\.)?$", "");
            faults.Add(new DictionaryFault(new XmlPlace(path, Math.Max(error.LineNumber, 1), Math.Max(error.LinePosition, 1)), cause, IsSyntax: true));
            return null;
        }

        return open[0];
    }

    /// <summary>The children of all the sections that have a name.</summary>
    public IEnumerable<XmlElement> Section(string section) => Children.Where(child => child.Name == section).SelectMany(child => child.Children);
}
