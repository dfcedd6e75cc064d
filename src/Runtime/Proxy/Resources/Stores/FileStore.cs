using System.Text.Json;

namespace Tickwire.Proxy;

/// <summary>One JSON file: <c>{"format": 1, "resources": [...]}</c>.</summary>
internal sealed class FileStore(string path) : IResourceStore
{
    private const int Format = 1;

    public string Place => path;

    public Task<IReadOnlyList<Resource>> ReadAsync(CancellationToken cancellation) => Task.FromResult<IReadOnlyList<Resource>>(Read());

    public async Task<IReadOnlyList<Resource>> WriteAsync(IReadOnlyList<Change> changes)
    {
        using var turn = await PrivateFile.LockAsync(path);
        List<Resource> resources;
        try
        {
            resources = IResourceStore.Apply(Read(), changes);
        }
        catch (ProxyConfigurationException error)
        {
            throw new IOException(error.Message, error);
        }

        PrivateFile.Replace(path, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteStartArray("resources");
            resources.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToList().ForEach(entry => entry.Json.WriteTo(json));
            json.WriteEndArray();
            json.WriteEndObject();
        });
        return resources;
    }

    public List<Resource> Read() => PrivateFile.Read(path, Format, file =>
    {
        if (file.Find("resources") is not { ValueKind: JsonValueKind.Array } list)
        {
            throw file.Fault("resources", "It must be a list");
        }

        var resources = list.EnumerateArray().Select((json, index) => Resource.Parse(json, path: $"resources[{index}]")).ToList();
        return resources.CountBy(resource => resource.Key).FirstOrDefault(count => count.Value > 1).Key is { } repeated
            ? throw file.Fault("resources", $"{repeated.TrimEnd('/')} is there twice")
            : resources;
    }) ?? [];
}
