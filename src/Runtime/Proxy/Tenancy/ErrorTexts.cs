using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Makes a broker's error text fit for a virtual cluster.</summary>
/// <remarks>Every name of another virtual cluster has a dot, and every name that collides with one of this has a dot or an underscore.</remarks>
internal static partial class ErrorTexts
{
    private const string Hidden = "***";

    /// <summary>Takes the prefix off the tenant's names, and hides any other word that could be a name, unless the request has it as a setting.</summary>
    public static string Scrub(string text, Tenant tenant, IKafkaMessage? request)
    {
        HashSet<string>? settings = null;
        return Word().Replace(text, word =>
            (tenant.NameOf(word.Value) ?? tenant.Own(word.Value)) is { } own ? own
            : Harmless().IsMatch(word.Value) || (settings ??= SettingsOf(request)).Contains(word.Value) ? word.Value
            : Hidden);
    }

    private static HashSet<string> SettingsOf(IKafkaMessage? request) =>
        [.. Settings.In(request).SelectMany(setting => Word().Matches($"{setting.Name} {setting.Value}")).Select(word => word.Value)];

    [GeneratedRegex(@"[\w-]+(?:\.+[\w-]+)*")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?:[^._]+|[A-Z_]+|-?[0-9]+\.[0-9])\z")]
    private static partial Regex Harmless();
}
