namespace Tickwire.Gateway;

/// <summary>Gives keys to a basket that is keyed by string.</summary>
/// <param name="keys">The keys.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class KeysAttribute(params string[] keys) : Attribute
{
    /// <summary>The keys.</summary>
    public IReadOnlyList<string> Keys => keys;
}
