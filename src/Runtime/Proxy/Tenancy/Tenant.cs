using System.Security.Cryptography;
using System.Text;

namespace Tickwire.Proxy;

/// <summary>How one virtual cluster's names map to the real cluster's, which are called physical.</summary>
/// <remarks>
/// A topic may have several names here, through aliases. Its first name has its real id. The others have ids of their own,
/// since clients take two names with one id for a topic that has been replaced.
/// </remarks>
internal sealed class Tenant
{
    private readonly Dictionary<string, string> _physical;
    private readonly ILookup<string, string> _aliases;
    private readonly Dictionary<string, UInt128> _idMasks;

    private Tenant(string prefix, IReadOnlyList<AliasTopic> aliases)
    {
        Prefix = prefix;
        _physical = aliases.ToDictionary(alias => alias.Name, alias => alias.PhysicalName);
        _aliases = aliases.ToLookup(alias => alias.PhysicalName, alias => alias.Name);
        _idMasks = aliases.Where(alias => NameOf(alias.PhysicalName) != alias.Name)
            .ToDictionary(alias => alias.Name, alias => BitConverter.ToUInt128(SHA256.HashData(Encoding.UTF8.GetBytes(alias.Name))));
    }

    /// <summary>What its physical names start with. It is empty for <c>passthrough</c>.</summary>
    public string Prefix { get; }

    public bool IsIsolated => Prefix.Length > 0;

    public bool HasAliases => _physical.Count > 0;

    public bool HasSecondNames => _idMasks.Count > 0;

    /// <returns>Null if nothing needs mapping.</returns>
    public static Tenant? For(string virtualCluster, IReadOnlyList<AliasTopic> aliases) =>
        virtualCluster != ClientIdentity.Passthrough ? new Tenant(virtualCluster + ".", aliases) : aliases.Count > 0 ? new Tenant("", aliases) : null;

    public bool IsAlias(string? topic) => topic is not null && _physical.ContainsKey(topic);

    public bool IsSecondName(string topic) => _idMasks.ContainsKey(topic);

    /// <summary>Takes the prefix off a physical name, or gives null for another's.</summary>
    public string? Own(string physical) => physical.StartsWith(Prefix, StringComparison.Ordinal) ? physical[Prefix.Length..] : null;

    public string PhysicalOf(string topic) => HasAliases && _physical.TryGetValue(topic, out string? physical) ? physical : IsNoName(topic) ? topic : Prefix + topic;

    /// <summary>Gives a physical topic's first name here, or null if it has none.</summary>
    public string? NameOf(string physical) => IsNoName(physical) ? physical : OwnTopic(physical) ?? _aliases[physical].FirstOrDefault();

    /// <summary>Whether a physical topic has a name here. Without aliases, that takes no new text.</summary>
    public bool Sees(string physical) => HasAliases ? NameOf(physical) is not null : physical.StartsWith(Prefix, StringComparison.Ordinal) && physical.AsSpan(Prefix.Length) is not ("" or "." or "..");

    public IEnumerable<string> NamesOf(string physical) => OwnTopic(physical) is { } own ? _aliases[physical].Prepend(own) : _aliases[physical];

    /// <summary>Turns a real id into the id of one of the topic's names, or back.</summary>
    public Guid SwapId(string topic, Guid id) =>
        id != Guid.Empty && _idMasks.TryGetValue(topic, out var mask) ? new Guid(BitConverter.GetBytes(BitConverter.ToUInt128(id.ToByteArray()) ^ mask)) : id;

    /// <summary>Gives the name for an id, or null, alike for one that is unknown and for one that is another's.</summary>
    public string? Find(Guid id, TopicDirectory topics) =>
        topics.Find(id) is { } physical ? NameOf(physical) : _idMasks.Keys.FirstOrDefault(alias => topics.Find(SwapId(alias, id)) == _physical[alias]);

    // Brokers refuse these, and would not once they had a prefix.
    private static bool IsNoName(string topic) => topic is "" or "." or "..";

    // An alias hides a topic of the same name.
    private string? OwnTopic(string physical) => Own(physical) is { } own && !IsNoName(own) && !(HasAliases && _physical.ContainsKey(own)) ? own : null;
}
