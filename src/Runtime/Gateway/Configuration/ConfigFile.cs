using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Configuration.CommandLine;
using Microsoft.Extensions.Configuration.EnvironmentVariables;
using Microsoft.Extensions.Configuration.Memory;

namespace Tickwire.Gateway;

/// <summary>A YAML or JSON file that holds the section <c>Gateway</c>. As it holds nothing else, a wrong key at its top is found like any other.</summary>
internal sealed class ConfigFile(FileSettings settings) : IConfigurationSource
{
    private const int MaxBytes = 16 << 20;

    private bool IsFromCommandLine { get; init; }

    public IConfigurationProvider Build(IConfigurationBuilder builder) => settings;

    public static void AddFromCommandLine(IConfigurationManager configuration)
    {
        // An environment variable as common as CONFIG is not ours to read.
        string? path = null;
        if ((configuration as IConfigurationRoot)?.Providers.OfType<CommandLineConfigurationProvider>().LastOrDefault()?.TryGet("config", out path) == true)
        {
            AddTo(configuration, path ?? "", isFromCommandLine: true);
        }
    }

    /// <summary>Adds a file after the application's own, and before what overrides it.</summary>
    public static void AddTo(IConfigurationManager configuration, string path, bool isFromCommandLine)
    {
        var sources = configuration.Sources.ToList();
        int[] places =
        [
            sources.FindIndex(source => source is ConfigFile { IsFromCommandLine: true }),
            sources.FindLastIndex(source => source is EnvironmentVariablesConfigurationSource { Prefix: null or "" }),
            sources.FindLastIndex(source => source is CommandLineConfigurationSource),
            sources.Count,
        ];
        var file = new ConfigFile(new FileSettings(Read(path).Select(pair => KeyValuePair.Create($"{GatewaySettings.Section}:{pair.Key}", pair.Value)))) { IsFromCommandLine = isFromCommandLine };

        // Inserting has every source read again, which would lose what the program has set by hand.
        var setByHand = ((IConfigurationRoot)configuration).Providers.OfType<MemoryConfigurationProvider>().Select(provider => provider.ToList()).ToList();
        foreach (var (source, values) in sources.OfType<MemoryConfigurationSource>().Zip(setByHand))
        {
            source.InitialData = values;
        }

        configuration.Sources.Insert(places.Where(place => place >= 0).Min(), file);
    }

    private static List<KeyValuePair<string, string?>> Read(string path)
    {
        try
        {
            var utf8 = SavedText.ToUtf8(new FileInfo(path).Length <= MaxBytes ? File.ReadAllBytes(path) : throw new InvalidDataException($"it is larger than the limit of {MaxBytes >> 20} MiB"));
            if (Utf8.ToUtf16(utf8.Span, new char[utf8.Length], out int valid, out _, replaceInvalidSequences: false) != OperationStatus.Done)
            {
                throw new InvalidDataException($"line {utf8.Span[..valid].Count((byte)'\n') + 1} is not valid UTF-8; save it as UTF-8 or UTF-16");
            }

            return Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".JSONC" ? ReadJson(utf8) : YamlSettings.Read(Encoding.UTF8.GetString(utf8.Span));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException or FormatException or JsonException or ArgumentException or InvalidOperationException)
        {
            string cause = error is JsonException json ? $"it is not valid JSON, at line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}" : error.Message.TrimEnd('.');
            throw new GatewayException([$"The configuration file '{path}' cannot be read: {cause}."]);
        }
    }

    private static List<KeyValuePair<string, string?>> ReadJson(ReadOnlyMemory<byte> utf8) => [.. new ConfigurationBuilder().AddJsonStream(new MemoryStream(utf8.ToArray())).Build().AsEnumerable()];
}
