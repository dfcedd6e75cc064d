using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.Json;

namespace Tickwire.Tests;

/// <summary>The files of the Kafka conformance data, by their paths in its folder.</summary>
internal static class KafkaData
{
    private const string NoData = "(no data)";

    private static readonly string Folder = Path.Combine(Repository.Conformance, "kafka");
    private static readonly ConcurrentDictionary<string, Lazy<List<JsonElement>>> Loaded = new();

    public static TheoryData<string> Captures => Find("*.jsonl.gz", "captures");

    /// <summary>Every file whose name fits a pattern or, if there is none, a name with which a test skips.</summary>
    public static TheoryData<string> Find(string pattern, string under = "") => Directory.Exists(Path.Combine(Folder, under))
        ? [.. Directory.EnumerateFiles(Path.Combine(Folder, under), pattern, SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path)).Order().DefaultIfEmpty(NoData)]
        : [NoData];

    /// <summary>The lines of a compressed JSON Lines file, or the items of a JSON array.</summary>
    public static List<JsonElement> Cases(string name)
    {
        Needs.That(name != NoData, $"Kafka conformance data in {Folder} (TICKWIRE_CONFORMANCE)");
        return Loaded.GetOrAdd(name, _ => new Lazy<List<JsonElement>>(() => Load(Path.Combine(Folder, name)))).Value;
    }

    /// <summary>Runs a check on every case, and fails with the first few that did not pass.</summary>
    public static void Check(IEnumerable<JsonElement> cases, Action<JsonElement> check)
    {
        var results = cases.Select(item => (Case: item, Error: Record.Exception(() => check(item)))).ToList();
        Assert.NotEmpty(results);
        var failures = results.FindAll(result => result.Error is not null);
        Assert.True(failures.Count == 0, $"{failures.Count} of {results.Count} cases failed:\n" + string.Join('\n', failures.Take(5).Select(failure => $"{string.Concat(failure.Case.GetRawText().Take(200))}: {failure.Error}")));
    }

    /// <summary>The frames of a capture that follow the protocol: no bare SASL tokens, and none of a mock's responses.</summary>
    public static IEnumerable<JsonElement> SoundFrames(string capture) =>
        Cases(capture).Where(line => line.GetProperty("apiKey").ValueKind == JsonValueKind.Number && (IsRequest(line) || !capture.Contains("mock", StringComparison.Ordinal)));

    public static bool IsRequest(JsonElement line) => line.GetProperty("direction").ValueEquals("request");

    public static byte[] BytesOf(JsonElement line) => Convert.FromHexString(line.GetProperty("hex").GetString());

    private static List<JsonElement> Load(string path)
    {
        if (path.EndsWith(".json", StringComparison.Ordinal))
        {
            return [.. JsonElement.Parse(File.ReadAllBytes(path)).EnumerateArray()];
        }

        using var lines = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return [.. lines.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
    }
}
