namespace Tickwire.Gateway;

/// <summary>Keeps a channel's last record for each tuple of some fields' values, for <c>state</c> to query.</summary>
/// <param name="keys">The fields, whose paths may be dotted. With none, the key is the id.</param>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true)]
public sealed class StateAttribute(params string[] keys) : Attribute
{
    /// <summary>The key fields.</summary>
    public IReadOnlyList<string> Keys => keys;

    /// <summary>The state's name in routes. The default is the channel's.</summary>
    public string? Name { get; set; }
}
