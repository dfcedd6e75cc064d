using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Tickwire.Tests;

[Trait("Conformance", "Fix")]
public class DecodeConformanceTests
{
    public static TheoryData<string> Dictionaries => [.. FixVectors.Dictionaries];

    private static string Log => Path.Combine(FixVectors.Folder, "as-logged.txt");

    [SkippableFact]
    public void EveryLoggedLineIsDecodedWithAnyDictionaryOrNone()
    {
        FixVectors.Require();
        string[] lines = [.. File.ReadAllLines(Log, Encoding.Latin1).Where(line => line.Length > 0)];
        string[][] choices = [[], .. FixVectors.Dictionaries.Select(name => new[] { name }), [.. FixVectors.Dictionaries]];
        Assert.All(choices, names =>
        {
            var run = Run.Decode("", [Log, "--json", .. names.SelectMany(name => new[] { "--dictionary", FixVectors.PathOf(name) })]);
            Assert.Empty(run.Errors);
            Assert.Equal((0, lines.Length), (run.Code, run.Objects.Count));
            Assert.All(run.Objects, (message, index) =>
            {
                var values = message.EnumerateObject().Select(field => field.Value.ToString()).ToList();
                Assert.Equal(Regex.Match(lines[index], @"(?<=\D35=|A35=)\w+").Value, values[2]);
                Assert.Equal(Regex.Matches(lines[index], @"(?<=\D10=)\d{3}")[^1].Value, values[^1]);
            });
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Dictionaries))]
    public void ARawLogOfTheVectorsGivesTheirFieldsAndGroups(string dictionary)
    {
        FixVectors.Require();
        var vectors = FixVectors.Read(valid: true).FindAll(vector => vector.Dictionary == dictionary);
        string[] files = FixVectors.TransportOf(dictionary) is { } transport ? [dictionary, transport] : [dictionary];
        var run = Run.Decode(new MemoryStream([.. vectors.SelectMany(vector => vector.Bytes.Append((byte)'\n'))]), ["--json", .. files.SelectMany(name => new[] { "-d", FixVectors.PathOf(name) })]);
        Assert.Empty(run.Errors);
        Assert.Equal(vectors.Count, run.Objects.Count);
        Assert.All(run.Objects, (message, index) => AssertSame(vectors[index].Fields, message));
    }

    private static void AssertSame(JsonElement expected, JsonElement actual)
    {
        var values = actual.EnumerateObject().Select(field => field.Value).ToList();
        Assert.Equal(expected.GetArrayLength(), values.Count);
        foreach (var (field, value) in expected.EnumerateArray().Select(pair => pair[1]).Zip(values))
        {
            if (field.ValueKind == JsonValueKind.Array)
            {
                Assert.Equal(field.GetArrayLength(), value.GetArrayLength());
                Assert.All(field.EnumerateArray().Zip(value.EnumerateArray()), entry => AssertSame(entry.First, entry.Second));
            }
            else
            {
                Assert.Contains(value.GetString(), new[] { field.GetString(), Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(field.GetString())) });
            }
        }
    }
}
