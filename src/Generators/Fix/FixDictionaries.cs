using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Fix;

/// <summary>What one item gave. With problems, it still has the types that it can, so that their users get no further errors.</summary>
internal sealed class ParsedDictionary(FixItem item)
{
    public FixItem Item => item;

    public List<Problem> Problems { get; } = [];

    public FixDictionary? Dictionary { get; set; }

    public string Namespace { get; set; } = "";

    public EquatableArray<FixClassModel> Classes { get; set; }

    public EquatableArray<FixEnumModel> Enums { get; set; }

    /// <summary>The catalog, or null if the item leaves out the FIX format.</summary>
    public FixCatalogModel? Catalog { get; set; }

    /// <summary>Where each class and each property comes from, by its full name.</summary>
    public Func<string, Place> PlaceOf { get; set; } = _ => Place.StartOf(item.Dictionary.File.File.Path);
}

/// <summary>The pipeline from <c>FixDictionary</c> items to models. Any generator or analyzer that needs to know their types builds on it.</summary>
internal static class FixDictionaries
{
    // Two generators and two analyzers ask for each item. The compiler hands out a new object for a file whose text has changed.
    private static readonly ConditionalWeakTable<AdditionalText, ConcurrentDictionary<string, ParsedDictionary>> Cache = new();

    public static IncrementalValuesProvider<ParsedDictionary> Parse(IncrementalGeneratorInitializationContext context) =>
        context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .SelectMany(static (input, _) => FixUse.Of(input.Left, input.Right))
            .Collect()
            .SelectMany(static (uses, _) => FixItem.From(uses))
            .Select(static (item, cancellation) => Parse(item, cancellation));

    public static List<ParsedDictionary> Parse(AnalyzerOptions options, CancellationToken cancellation) =>
        [.. FixItem.From([.. options.AdditionalFiles.SelectMany(file => FixUse.Of(file, options.AnalyzerConfigOptionsProvider))]).Select(item => Parse(item, cancellation))];

    private static ParsedDictionary Parse(FixItem item, CancellationToken cancellation)
    {
        var known = Cache.GetOrCreateValue(item.Dictionary.File.File);
        return known.TryGetValue(item.Dictionary.Namespace, out var parsed) && parsed.Item == item ? parsed : known[item.Dictionary.Namespace] = Read(item, cancellation);
    }

    private static ParsedDictionary Read(FixItem item, CancellationToken cancellation)
    {
        var result = new ParsedDictionary(item);
        var (use, problems) = (item.Dictionary, result.Problems);
        if (item.Rival is { } rival)
        {
            Refuse("Namespace", $"'{rival}' is in '{use.Namespace}' already, and each dictionary needs a namespace of its own");
            return result;
        }

        string? namespaceName = (use.File with { Namespaces = new([use.Namespace]) }).ReadNamespaces(problems).FirstOrDefault();
        var texts = new Dictionary<string, SourceText>();
        var faults = new List<DictionaryFault>();
        var root = ReadXml(use.File);
        var transport = item.Transport is null ? null : ReadXml(item.Transport);
        var dictionary = root is null || (item.Transport is not null && transport is null) ? null : DictionaryParser.Parse(root, transport, faults);
        problems.AddRange(faults.Distinct().Select(fault => new Problem(fault.IsSyntax ? Rules.BadXml : Rules.BadDictionary, PlaceOf(fault.Place), fault.Cause)));
        if (dictionary is null || namespaceName is null)
        {
            return result;
        }

        if (dictionary.NeedsTransport)
        {
            Refuse("Transport", "FIX 5 takes its header from a second file; name that, as in Transport=\"FIXT11.xml\"");
        }

        var formats = ReadFormats(use.Formats, cause => Refuse("Formats", cause));
        var builder = new FixModelBuilder(dictionary, ReadMessages(dictionary, use.Messages, cause => Refuse("Messages", cause)), namespaceName, formats);
        (result.Dictionary, result.Namespace, result.Classes, result.Enums) = (dictionary, namespaceName, builder.Classes(), builder.Enums());
        (result.Catalog, result.PlaceOf) = (formats.HasFlag(Formats.Fix) ? builder.Catalog() : null, name => PlaceOf(builder.Places[name]));
        return result;

        void Refuse(string setting, string cause) => problems.Add(new Problem(Rules.BadItem, Place.StartOf(use.File.File.Path), setting, use.File.Name, cause));

        XmlElement? ReadXml(SchemaFile file) => file.ReadText(problems, cancellation) is { } text ? XmlElement.Parse(file.File.Path, (texts[file.File.Path] = text).ToString(), faults) : null;

        Place PlaceOf(XmlPlace place)
        {
            var text = texts[place.Path];
            var line = text.Lines[Math.Min(place.Line, text.Lines.Count) - 1];
            var span = TextSpan.FromBounds(Math.Min(line.Start + place.Column - 1, line.End), line.End);
            return new Place(place.Path, span, text.Lines.GetLinePositionSpan(span));
        }
    }

    private static string[] Words(string list) => list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    private static Formats ReadFormats(string list, Action<string> refuse)
    {
        Formats[] all = [Formats.Fix, Formats.Tagged, Formats.Json, Formats.MessagePack];
        var formats = Formats.None;
        foreach (string word in Words(list))
        {
            var format = Array.Find(all, known => word.Equals(known.ToString(), StringComparison.OrdinalIgnoreCase));
            formats |= format == Formats.None ? Formats.All : format;
            if (format == Formats.None)
            {
                refuse($"'{word}' is not a format; {Spelling.Suggest(word, [.. all.Select(known => known.ToString())])}");
            }
        }

        return formats == Formats.None ? Formats.All : formats;
    }

    private static List<FixPart> ReadMessages(FixDictionary dictionary, string list, Action<string> refuse)
    {
        string[] words = Words(list);
        foreach (string word in words.Where(word => !dictionary.Messages.Any(message => Is(message, word))))
        {
            refuse($"no message has the name or the MsgType '{word}'{Spelling.Hint(word, [.. dictionary.Messages.Select(message => message.Name)])}");
        }

        return [.. dictionary.Messages.Where(message => words.Length == 0 || words.Any(word => Is(message, word)))];

        static bool Is(FixPart message, string word) => message.MsgType == word || message.Name == word || FixNames.Identifier(message.Name) == word;
    }
}
