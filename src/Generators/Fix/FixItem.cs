using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Tickwire.Generators.Fix;

/// <summary>What one <c>FixDictionary</c> item says about a file: that it is the item's dictionary, or its transport.</summary>
internal sealed record FixUse(SchemaFile File, bool IsTransport, string Namespace, string Messages, string Formats)
{
    /// <summary>Reads what Tickwire.targets passes on: "role/namespace/messages/formats" for each item, with "|" between.</summary>
    public static EquatableArray<FixUse> Of(AdditionalText text, AnalyzerConfigOptionsProvider options) =>
        SchemaFile.From(text, options, "FixDictionary") is { } file && options.GetOptions(text).TryGetValue("build_metadata.AdditionalFiles.TickwireFixUses", out string? uses)
            ? uses.Split('|').Select(use => (use + "///").Split('/')).Select(parts => new FixUse(file, parts[0] == "transport", parts[1].Trim(), parts[2], parts[3])).ToEquatableArray()
            : default;
}

/// <summary>One <c>FixDictionary</c> item.</summary>
/// <param name="Dictionary">Its dictionary and its settings.</param>
/// <param name="Transport">Its transport, or null.</param>
/// <param name="Rival">The name of an earlier dictionary in the same namespace, or null.</param>
internal sealed record FixItem(FixUse Dictionary, SchemaFile? Transport, string? Rival)
{
    public static IEnumerable<FixItem> From(IReadOnlyCollection<FixUse> uses) => uses.Where(use => !use.IsTransport).Distinct().GroupBy(use => use.Namespace).SelectMany(same => same.Select((use, index) =>
        new FixItem(use, uses.FirstOrDefault(other => other.IsTransport && other.Namespace == use.Namespace)?.File, index == 0 ? null : same.First().File.Name)));
}
