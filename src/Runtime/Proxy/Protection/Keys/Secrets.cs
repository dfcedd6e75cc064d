using System.Text.Json;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy.Protection;

/// <summary>Reads the credentials and the address of a key service.</summary>
internal static partial class Secrets
{
    extension(ConfigReader config)
    {
        /// <summary>Reads a setting that must name a variable, since a resource is stored as it is given, and shown to the admin API's readers.</summary>
        public string? Secret(string name) => config.Find(name) switch
        {
            null => null,
            { ValueKind: JsonValueKind.String } value when Variable().IsMatch(value.GetString()!) => config.Text(name)!.Trim(),
            _ => throw config.Fault(name, "A secret must come from a variable, as ${NAME}, so that it is neither stored nor shown"),
        };

        public Uri? Address(string name) => config.Text(name) is not { } text ? null
            : Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/" } ? uri
            : throw config.Fault(name, "It must be http:// or https://, a host and a port");
    }

    [GeneratedRegex(@"^\$\{\w+\}\z")]
    private static partial Regex Variable();
}
