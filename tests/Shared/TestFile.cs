using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests;

/// <summary>A file that is not C#, with the metadata that Tickwire.targets would give it.</summary>
internal sealed class TestFile(string path, SourceText text, string item, string namespaces = "") : AdditionalText
{
    public override string Path => path;

    public Dictionary<string, string> Metadata { get; } = new()
    {
        ["build_metadata.AdditionalFiles.TickwireItem"] = item,
        ["build_metadata.AdditionalFiles.TickwireNamespaces"] = namespaces,
    };

    public override SourceText GetText(CancellationToken cancellationToken = default) => text;
}

internal sealed class TestOptions(Dictionary<string, string> properties) : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(properties.ToDictionary(pair => "build_property." + pair.Key, pair => pair.Value));

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Options([]);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => new Options(((TestFile)textFile).Metadata);

    private sealed class Options(Dictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) => values.TryGetValue(key, out value);
    }
}
