using System.Collections.Concurrent;
using System.IO.Compression;
using System.Reflection;
using System.Text.Json;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests.Conformance;

/// <summary>A folder of schemas with its vectors. The schemas are compiled when a test first needs them, so any data of this layout works.</summary>
internal sealed class KafkaRelease
{
    private const string VectorsSuffix = "vectors.jsonl.gz";
    private const string NoData = "(no data)";

    private static readonly string Folder = Path.Combine(Repository.Conformance, "kafka");
    private static readonly ConcurrentDictionary<string, Lazy<KafkaRelease>> Loaded = new();

    private readonly Type _catalog;

    private KafkaRelease(string name)
    {
        string vectors = Path.Combine(Folder, name);
        Project = new TestProject();
        foreach (string schema in Directory.GetFiles(vectors[..^VectorsSuffix.Length] + "schemas", "*.json"))
        {
            using var stream = File.OpenRead(schema);
            Project.Schema(SourceText.From(stream), schema, "Release");
        }

        _catalog = Project.Load().GetType("Release.KafkaMessages", throwOnError: true);
        Views = new Lazy<ViewChecker>(() => new ViewChecker(Project));
        HeadersFile = Path.GetFileName(vectors) == VectorsSuffix ? Path.Combine(Path.GetDirectoryName(vectors), "headers.json") : null;

        using var lines = new StreamReader(new GZipStream(File.OpenRead(vectors), CompressionMode.Decompress));
        Vectors = [.. lines.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => new KafkaVector(JsonElement.Parse(line)))];
    }

    public static IEnumerable<string> Names => Directory.Exists(Folder)
        ? Directory.EnumerateFiles(Folder, "*" + VectorsSuffix, SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path)).Order().DefaultIfEmpty(NoData)
        : [NoData];

    public TestProject Project { get; }

    public Lazy<ViewChecker> Views { get; }

    public string HeadersFile { get; }

    public List<KafkaVector> Vectors { get; }

    public IReadOnlyList<KafkaMessageDescriptor> Messages => (IReadOnlyList<KafkaMessageDescriptor>)_catalog.GetProperty("All").GetValue(null);

    public IReadOnlyList<KafkaApi> Apis => (IReadOnlyList<KafkaApi>)_catalog.GetProperty("Apis").GetValue(null);

    public static KafkaRelease Open(string name)
    {
        Needs.That(name != NoData, $"Kafka conformance data in {Folder} (TICKWIRE_CONFORMANCE)");
        return Loaded.GetOrAdd(name, _ => new Lazy<KafkaRelease>(() => new KafkaRelease(name))).Value;
    }

    public IKafkaMessage Create(string name) => Call<IKafkaMessage>("Create", name);

    public T Call<T>(string method, params object[] arguments) => (T)_catalog.GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    /// <summary>Runs a check on every vector, and fails with the names of those that did not pass.</summary>
    public void ForEachVector(Action<KafkaVector> check)
    {
        Assert.NotEmpty(Vectors);
        var failures = Vectors.Select(vector => (vector, Error: Record.Exception(() => check(vector)))).Where(result => result.Error is not null).ToList();
        Assert.True(failures.Count == 0, $"{failures.Count} of {Vectors.Count} vectors failed:\n" + string.Join('\n', failures.Take(5).Select(failure => $"{failure.vector}: {failure.Error}")));
    }
}

internal sealed class KafkaVector(JsonElement line)
{
    public string Message { get; } = line.GetProperty("message").GetString();

    public short Version { get; } = line.GetProperty("version").GetInt16();

    public string Kind { get; } = line.GetProperty("kind").GetString();

    public byte[] Bytes { get; } = Convert.FromHexString(line.GetProperty("hex").GetString());

    public JsonElement Json => line.GetProperty("json");

    public bool IsJsonComplete => line.GetProperty("jsonComplete").GetBoolean();

    /// <summary>What the JSON leaves out, by JSON pointer: "records" or "unknownTags".</summary>
    public IEnumerable<JsonProperty> Extra(string key) => line.TryGetProperty(key, out var map) ? map.EnumerateObject() : [];

    public override string ToString() => $"{Message} v{Version} {Kind}";
}
