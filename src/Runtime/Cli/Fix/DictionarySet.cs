using System.Text;
using Tickwire.CompilerServices;
using Tickwire.Generators.Fix;

namespace Tickwire.Cli.Fix;

/// <summary>A dictionary: its layouts, and its names by tag.</summary>
internal sealed record LoadedDictionary(FixSchema Schema, Dictionary<int, FixField> Fields);

/// <summary>The dictionaries that the user gave. The one for FIXT is the transport of those for FIX 5.</summary>
internal sealed class DictionarySet(List<LoadedDictionary> all)
{
    private const int MaxFileBytes = 16 * 1024 * 1024;

    public static DictionarySet Load(IEnumerable<string> paths, List<string> messages)
    {
        var faults = new List<DictionaryFault>();
        var roots = paths.Select(path => ReadXml(path, faults)).OfType<XmlElement>().ToList();
        var transport = roots.Find(root => string.Equals(root["type"], "FIXT", StringComparison.OrdinalIgnoreCase));
        var parsed = roots.OrderBy(root => root == transport).Select(root => DictionaryParser.Parse(root, DictionaryParser.IsApplication(root) ? transport : null, faults)).ToList();
        messages.AddRange(faults.Distinct().Select(fault => $"{fault.Place.Path}({fault.Place.Line},{fault.Place.Column}): {Escaped.Text(fault.Cause)}"));
        return new DictionarySet(faults.Count > 0 ? [] : [.. parsed.Select(dictionary => new LoadedDictionary(
            new FixSchema(Encoding.ASCII.GetBytes(string.Join('\n', SchemaText.Lines(dictionary!)))),
            dictionary!.Fields.DistinctBy(field => field.Tag).ToDictionary(field => field.Tag)))]);
    }

    /// <summary>Puts the dictionaries in the order in which to ask them about a message: those of its version first.</summary>
    public List<LoadedDictionary> For(string beginString, string msgType) =>
        [.. all.OrderBy(dictionary => dictionary.Schema.BeginString != beginString).ThenBy(dictionary => !dictionary.Schema.Messages.Contains(msgType))];

    private static XmlElement? ReadXml(string path, List<DictionaryFault> faults)
    {
        using var file = File.OpenRead(path);
        byte[] buffer = new byte[MaxFileBytes + 1];
        var bytes = buffer.AsSpan(0, file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        if (bytes.Length > MaxFileBytes)
        {
            faults.Add(new DictionaryFault(new XmlPlace(path, 1, 1), $"the file is larger than the limit of {MaxFileBytes} bytes"));
            return null;
        }

        // The reader goes by a byte-order mark, if there is one.
        var unmarked = bytes is [0, not 0, ..] ? Encoding.BigEndianUnicode : bytes is [not 0, 0, ..] ? Encoding.Unicode : Escaped.EncodingOf(bytes);
        using var reader = new StreamReader(new MemoryStream(buffer, 0, bytes.Length), unmarked);
        return XmlElement.Parse(path, reader.ReadToEnd(), faults);
    }
}
