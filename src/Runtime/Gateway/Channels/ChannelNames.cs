using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>The rules for the names of channels and states.</summary>
internal static class ChannelNames
{
    public const string Heartbeat = "heartbeat";

    public static string OfProperty(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    /// <summary>A route may have dashes in place of underscores.</summary>
    public static string OfRoute(string name) => name.Replace('-', '_');

    public static string Check(string name) =>
        string.IsNullOrEmpty(name) || !name.All(next => char.IsLetterOrDigit(next) || next == '_') ? throw new ArgumentException($"The name '{name}' must be letters, digits and underscores.", nameof(name))
        : name is Heartbeat or Stamp.IdMember ? throw new ArgumentException($"The name '{name}' is taken by the gateway's own routes.", nameof(name))
        : name;
}
