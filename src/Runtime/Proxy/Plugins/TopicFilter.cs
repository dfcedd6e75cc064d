using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>The topics that an interceptor acts on.</summary>
internal sealed class TopicFilter(Regex? pattern)
{
    public static TopicFilter All { get; } = new(null);

    public static TopicFilter Read(ConfigReader config) => new(config.Pattern("topic"));

    public bool Has(string? topic) => topic is not null && (pattern?.IsMatch(topic) ?? true);
}
