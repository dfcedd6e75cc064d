using System.Buffers;
using System.Collections;
using System.Globalization;
using System.Text.Json;

namespace Tickwire.Tests.Conformance;

/// <summary>Apache Kafka's own schemas, against bytes and JSON that its Java classes wrote.</summary>
[Trait("Conformance", "Kafka")]
public class KafkaConformanceTests
{
    public static TheoryData<string> Releases => [.. KafkaRelease.Names];

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void EverySchemaCompilesWithoutAWarning(string name)
    {
        var release = KafkaRelease.Open(name);
        Assert.Equal(release.Project.Files.Count, release.Messages.Count);
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void VectorsGiveTheirJsonAndAreWrittenBack(string name)
    {
        var release = KafkaRelease.Open(name);
        release.ForEachVector(vector =>
        {
            var message = release.Create(vector.Message);
            Assert.Equal(vector.Bytes.Length, message.Read(vector.Bytes, vector.Version));
            AssertSameJson(vector.Json, JsonOf(message, vector.Version));
            Assert.Equal(vector.Bytes, BytesOf(message, vector.Version));

            var buffer = new ArrayBufferWriter<byte>(1);
            message.Write(buffer, vector.Version);
            Assert.Equal(vector.Bytes, buffer.WrittenSpan.ToArray());
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void JsonGivesTheBytes(string name)
    {
        var release = KafkaRelease.Open(name);
        release.ForEachVector(vector =>
        {
            var message = release.Create(vector.Message);
            message.ReadJson(vector.Json, vector.Version);
            if (!vector.IsJsonComplete)
            {
                AddWhatJsonLeavesOut(message, vector);
            }

            Assert.Equal(vector.Bytes, BytesOf(message, vector.Version));
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void ANewMessageWritesTheDefaultVector(string name)
    {
        var release = KafkaRelease.Open(name);
        var defaults = release.Vectors.Where(vector => vector.Kind == "default").ToList();
        Assert.NotEmpty(defaults);
        Assert.All(defaults, vector => Assert.Equal(vector.Bytes, BytesOf(release.Create(vector.Message), vector.Version)));
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void ViewsAgreeWithClassesAndAllocateNothing(string name)
    {
        var release = KafkaRelease.Open(name);
        var views = release.Views.Value;
        release.ForEachVector(vector =>
        {
            var message = release.Create(vector.Message);
            message.Read(vector.Bytes, vector.Version);
            Assert.Equal(vector.Bytes.Length, views.Check(vector.Message, message, vector.Bytes, vector.Version));
            Assert.Equal(0, Allocations.Of(() => views.Check(vector.Message, message, vector.Bytes, vector.Version)));
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void AReusedMessageKeepsNothingStaleAndAllocatesNothing(string name)
    {
        var release = KafkaRelease.Open(name);
        var random = new Random(1);
        var siblings = release.Vectors.ToLookup(vector => vector.Message);
        var reused = siblings.ToDictionary(group => group.Key, group => release.Create(group.Key));
        release.ForEachVector(vector =>
        {
            var (message, fresh) = (reused[vector.Message], release.Create(vector.Message));
            var other = siblings[vector.Message].ElementAt(random.Next(siblings[vector.Message].Count()));
            message.Read(other.Bytes, other.Version);
            message.Read(vector.Bytes, vector.Version);
            fresh.Read(vector.Bytes, vector.Version);
            Assert.Equal(fresh, message);
            Assert.Equal(fresh.GetHashCode(), message.GetHashCode());
            Assert.Equal(fresh.ToString(), message.ToString());

            byte[] output = new byte[vector.Bytes.Length];
            Assert.Equal(0, Allocations.Of(() => message.Read(vector.Bytes, vector.Version)));
            Assert.Equal(0, Allocations.Of(() => message.Write(output.AsSpan(0, message.SizeOf(vector.Version)), vector.Version)));
            Assert.Equal(vector.Bytes, output);
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void DamagedVectorsAreReadOrRefusedAlikeByClassAndView(string name)
    {
        var release = KafkaRelease.Open(name);
        var views = release.Views.Value;
        var random = new Random(2);
        release.ForEachVector(vector =>
        {
            var message = release.Create(vector.Message);
            for (int round = 0; round < 4 && vector.Bytes.Length > 0; round++)
            {
                bool isCut = round == 0;
                byte[] damaged = vector.Bytes[..(isCut ? random.Next(vector.Bytes.Length) : vector.Bytes.Length)];
                if (!isCut)
                {
                    damaged[random.Next(damaged.Length)] = random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF, (byte)random.Next(256)], 1)[0];
                }

                var refusal = Record.Exception(() => message.Read(damaged, vector.Version));
                Assert.True(refusal is WireFormatException || (refusal is null && !isCut), refusal?.ToString() ?? "A truncated message was read.");
                Assert.Equal(refusal?.Message, Record.Exception(() => views.Check(vector.Message, refusal is null ? message : null, damaged, vector.Version))?.Message);
            }

            message.Read(vector.Bytes, vector.Version);
            Assert.Equal(vector.Bytes, BytesOf(message, vector.Version));
        });
    }

    [SkippableFact]
    public void HeaderVersionsAgreeWithTheCatalog()
    {
        var releases = KafkaRelease.Names.Select(KafkaRelease.Open).Where(release => File.Exists(release.HeadersFile)).ToList();
        Needs.That(releases.Count > 0, "a headers.json in the Kafka conformance data");
        foreach (var release in releases)
        {
            var expected = JsonElement.Parse(File.ReadAllBytes(release.HeadersFile)).EnumerateArray().Select(api => (
                api.GetProperty("apiKey").GetInt16(),
                api.GetProperty("name").GetString(),
                string.Join(' ', api.GetProperty("versions").EnumerateArray().Select(entry =>
                    $"{entry.GetProperty("version")}:{entry.GetProperty("requestHeaderVersion")}:{entry.GetProperty("responseHeaderVersion")}"))));
            var actual = release.Apis.Select(api => (
                api.Key,
                api.Name,
                string.Join(' ', Enumerable.Range(api.Versions.Lowest, api.Versions.Highest - api.Versions.Lowest + 1).Select(version =>
                    $"{version}:{release.Call<short>("RequestHeaderVersion", api.Key, (short)version)}:{release.Call<short>("ResponseHeaderVersion", api.Key, (short)version)}"))));
            Assert.Equal(expected, actual);
            Assert.All(release.Apis, api => Assert.Equal(api.Name + "Request", release.Call<IKafkaMessage>("CreateRequest", api.Key).Descriptor.Name));
        }
    }

    private static byte[] BytesOf(IKafkaMessage message, short version)
    {
        byte[] bytes = new byte[message.SizeOf(version)];
        Assert.Equal(bytes.Length, message.Write(bytes, version));
        return bytes;
    }

    private static JsonElement JsonOf(IKafkaMessage message, short version)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            message.WriteJson(writer, version);
        }

        return JsonElement.Parse(buffer.WrittenSpan);
    }

    /// <summary>Compares members in order, integers exactly, and floats by their bits, since Java spells some with other digits.</summary>
    private static void AssertSameJson(JsonElement expected, JsonElement actual) => Assert.Equal(Flatten(expected, ""), Flatten(actual, ""));

    private static IEnumerable<string> Flatten(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(member => Flatten(member.Value, $"{path}/{member.Name}")).Prepend(path + " {}"),
        JsonValueKind.Array => json.EnumerateArray().SelectMany((item, index) => Flatten(item, $"{path}/{index}")).Prepend(path + " []"),
        JsonValueKind.Number when json.GetRawText().AsSpan().ContainsAny(".eE") => [$"{path} float {BitConverter.DoubleToInt64Bits(json.GetDouble())}"],
        _ => [$"{path} {json.ValueKind} {json}"],
    };

    private static void AddWhatJsonLeavesOut(IKafkaMessage message, KafkaVector vector)
    {
        foreach (var records in vector.Extra("records"))
        {
            int slash = records.Name.LastIndexOf('/');
            object owner = Follow(message, records.Name[..slash]);
            PropertyOf(owner, records.Name[(slash + 1)..]).SetValue(owner, new ReadOnlyMemory<byte>(Convert.FromHexString(records.Value.GetString())));
        }

        foreach (var tags in vector.Extra("unknownTags"))
        {
            var unknown = (UnknownFieldCollection)Follow(message, tags.Name + "/unknownFields");
            foreach (var tag in tags.Value.EnumerateArray())
            {
                unknown.Set(tag.GetProperty("tag").GetInt32(), Convert.FromHexString(tag.GetProperty("hex").GetString()));
            }
        }
    }

    private static object Follow(object root, string pointer) => pointer.Split('/', StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(root, (owner, step) => owner is IList list ? list[int.Parse(step, CultureInfo.InvariantCulture)] : PropertyOf(owner, step).GetValue(owner));

    private static System.Reflection.PropertyInfo PropertyOf(object owner, string jsonName)
    {
        string name = char.ToUpperInvariant(jsonName[0]) + jsonName[1..];
        return owner.GetType().GetProperty(name) is { GetMethod.IsStatic: false } property ? property : owner.GetType().GetProperty(name + "Value");
    }
}
