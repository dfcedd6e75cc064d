namespace Tickwire.Ledger;

/// <summary>Marks a member that gives a party, or several, without whose authority a contract can be neither created nor archived.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Method | AttributeTargets.Parameter)]
public sealed class SignatoryAttribute : Attribute;

/// <summary>Marks a member that gives a party, or several, who see a contract.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Method | AttributeTargets.Parameter)]
public sealed class ObserverAttribute : Attribute;

/// <summary>Marks a condition that must be true for a contract to be created.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class EnsureAttribute : Attribute;

/// <summary>Marks the member that gives a contract's key. At most one active contract of the template has each key.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ContractKeyAttribute : Attribute
{
    /// <summary>The key's member that gives its maintainers, who must be signatories. A key that is a party needs none.</summary>
    public string? Maintainer { get; set; }
}

/// <summary>Marks a method that a party may exercise on a contract. It takes an <see cref="Update"/> and then its arguments.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ChoiceAttribute : Attribute
{
    /// <summary>The parameter or the member that gives the party, or the parties, whose authority it takes.</summary>
    public string? Controller { get; set; }

    /// <summary>The parameter or the member that gives further parties who are told of it.</summary>
    public string? Observer { get; set; }

    /// <summary>Whether it archives the contract before it runs. The default is true.</summary>
    public bool Consuming { get; set; } = true;
}
