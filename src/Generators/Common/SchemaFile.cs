using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators;

/// <summary>A file that the project names in a schema item, with the settings that Tickwire.targets passes on.</summary>
/// <param name="File">The file. The compiler hands out a new object when its text changes.</param>
/// <param name="Namespaces">The namespace of each item that names the file.</param>
/// <param name="MaxBytes">The limit on its size.</param>
internal sealed record SchemaFile(AdditionalText File, EquatableArray<string> Namespaces, int MaxBytes)
{
    private const int DefaultMaxBytes = 16 * 1024 * 1024;

    public string Name => Path.GetFileName(File.Path);

    /// <returns>Null if the file is not of this item type.</returns>
    public static SchemaFile? From(AdditionalText file, AnalyzerConfigOptionsProvider options, string itemType)
    {
        var metadata = options.GetOptions(file);
        if (!metadata.TryGetValue("build_metadata.AdditionalFiles.TickwireItem", out string? item) || item != itemType)
        {
            return null;
        }

        metadata.TryGetValue("build_metadata.AdditionalFiles.TickwireNamespaces", out string? namespaces);
        options.GlobalOptions.TryGetValue("build_property.TickwireMaxSchemaBytes", out string? limit);
        return new SchemaFile(
            file,
            (namespaces ?? "").Split(',').Select(name => name.Trim()).Distinct().ToEquatableArray(),
            int.TryParse(limit, NumberStyles.None, CultureInfo.InvariantCulture, out int maxBytes) ? maxBytes : DefaultMaxBytes);
    }

    /// <summary>Gives the valid namespaces as C#, and reports the others.</summary>
    public IEnumerable<string> ReadNamespaces(List<Problem> problems)
    {
        foreach (string name in Namespaces)
        {
            string[] parts = name.Length == 0 ? [] : [.. name.Split('.').Select(part => part.TrimStart('@'))];
            if (parts.All(SyntaxFacts.IsValidIdentifier))
            {
                yield return string.Join(".", parts.Select(CSharp.Identifier));
            }
            else
            {
                problems.Add(new Problem(Rules.BadItem, Place.StartOf(File.Path), "Namespace", Name, $"'{name}' is not a C# namespace"));
            }
        }
    }

    /// <summary>Gives the text, which the compiler has decoded by its byte-order mark.</summary>
    public SourceText? ReadText(List<Problem> problems, CancellationToken cancellation)
    {
        var text = File.GetText(cancellation);
        string? cause =
            text is null ? "does not exist, or cannot be read as text"
            : text.Length > MaxBytes || Encoding.UTF8.GetByteCount(text.ToString()) > MaxBytes ? $"is larger than the limit of {MaxBytes} bytes, which the property TickwireMaxSchemaBytes sets"
            : null;
        if (cause is null && text!.Length >= 2 && (text[0] == '\0' || text[1] == '\0'))
        {
            text = FromUnmarkedUtf16(text.ToString());
            cause = text is null ? "seems to be UTF-16 without a byte-order mark; save it with one, or as UTF-8" : null;
        }

        if (cause is not null)
        {
            problems.Add(new Problem(Rules.UnreadableSchema, Place.StartOf(File.Path), Name, cause));
            return null;
        }

        return text;
    }

    // The compiler has decoded these bytes as 8-bit text, which can be undone for certain only if they are ASCII.
    private static SourceText? FromUnmarkedUtf16(string text)
    {
        int zeroes = text[0] == '\0' ? 0 : 1;
        return text.Select((next, index) => index % 2 == zeroes ? next == '\0' : next < 0x80).All(fits => fits)
            ? SourceText.From(text.Replace("\0", ""))
            : null;
    }
}
