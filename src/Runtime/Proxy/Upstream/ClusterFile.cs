using System.Text;

namespace Tickwire.Proxy;

/// <summary>A YAML file of clusters. Each of its properties stands for a variable, unless that variable is set.</summary>
internal static class ClusterFile
{
    private const string Selector = "GATEWAY_BACKEND_KAFKA_SELECTOR";

    public static void Load(Variables variables)
    {
        if (variables.Text(Selector) is not { } text)
        {
            return;
        }

        string? path = null;
        try
        {
            var selector = new ConfigReader(Yaml.Parse(text));
            path = selector.Section("file")?.Text("path") ?? throw new ProxyConfigurationException("It must be like file: { path: clusters.yaml }");
            selector.Finish();
            var file = new ConfigReader(Yaml.Parse(Encoding.UTF8.GetString(SavedText.ToUtf8(File.ReadAllBytes(path)).Span)));
            var clusters = file.Section("config") ?? throw file.Missing("config");
            Overlay(variables, path, "main", clusters.Section("main") ?? throw clusters.Missing("main"));
            Overlay(variables, path, "failover", clusters.Section("failover"));
            file.Finish();
        }
        catch (Exception error) when (error is ProxyConfigurationException or IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            variables.Fail(Selector, path is null ? error.Message : $"{path}: {error.Message}");
        }
    }

    private static void Overlay(Variables variables, string path, string name, ConfigReader? cluster)
    {
        foreach (string property in cluster?.Names ?? [])
        {
            variables.Overlay($"KAFKA_{name}_{property}".Replace('.', '_').ToUpperInvariant(), string.Join(',', cluster!.Texts(property) ?? []), $"{path}: config.{name}.{property}");
        }
    }
}
