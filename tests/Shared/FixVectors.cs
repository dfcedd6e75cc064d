using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace Tickwire.Tests;

/// <summary>The FIX conformance data.</summary>
internal static class FixVectors
{
    public const string NoData = "(no data)";

    public static string Folder { get; } = Path.Combine(Repository.Conformance, "fix");

    public static IEnumerable<string> Dictionaries => Directory.Exists(Path.Combine(Folder, "dictionaries"))
        ? Directory.EnumerateFiles(Path.Combine(Folder, "dictionaries"), "*.xml").Select(Path.GetFileName).Order().DefaultIfEmpty(NoData)
        : [NoData];

    public static string PathOf(string dictionary) => Path.Combine(Folder, "dictionaries", dictionary);

    /// <summary>Gives the transport of a dictionary that has no header of its own, or null.</summary>
    public static string TransportOf(string dictionary) =>
        System.Xml.Linq.XDocument.Load(PathOf(dictionary)).Root.Element("header")?.HasElements == true ? null : Dictionaries.First(name => name.StartsWith("FIXT", StringComparison.Ordinal));

    public static void Require() => Needs.That(Dictionaries.First() != NoData, $"FIX conformance data in {Folder} (TICKWIRE_CONFORMANCE)");

    public static List<FixVector> Read(bool valid) =>
        [.. Directory.EnumerateFiles(Folder, "*.jsonl*").Order().Where(path => Path.GetFileName(path).StartsWith("invalid", StringComparison.Ordinal) != valid).SelectMany(ReadFile)];

    /// <summary>Runs a check on every vector, and fails with the names of those that did not pass.</summary>
    public static void ForEach(IEnumerable<FixVector> vectors, Action<FixVector> check)
    {
        var failures = vectors.Select(vector => (vector, Error: Record.Exception(() => check(vector)))).Where(result => result.Error is not null).ToList();
        Assert.True(failures.Count == 0, $"{failures.Count} vectors failed:\n" + string.Join('\n', failures.Take(5).Select(failure => $"{failure.vector}: {failure.Error}")));
    }

    private static IEnumerable<FixVector> ReadFile(string path)
    {
        using var lines = new StreamReader(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(File.OpenRead(path), CompressionMode.Decompress) : File.OpenRead(path));
        return [.. lines.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => new FixVector(JsonElement.Parse(line)))];
    }
}

internal sealed class FixVector(JsonElement line)
{
    public string Dictionary { get; } = line.GetProperty("dictionary").GetString();

    public byte[] Bytes { get; } = Encoding.Latin1.GetBytes(line.GetProperty("fix").GetString());

    /// <summary>Pairs of a tag and its text, or of a group's tag and its entries, each of which is such a list again.</summary>
    public JsonElement Fields => line.GetProperty("fields");

    public override string ToString() => $"{line.GetProperty("name")} {(line.TryGetProperty("kind", out var kind) ? kind : "")}";
}
