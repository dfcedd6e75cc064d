using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Ledger;

/// <summary>Someone who can sign, see and act. Its name is 1 to 255 ASCII letters, digits, spaces, colons, dashes and underscores.</summary>
public readonly record struct Party : IFieldConverter<Party, string>
{
    private static readonly SearchValues<char> Legal = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 :-_");

    private readonly string? _name;

    /// <summary>Makes a party.</summary>
    /// <exception cref="FormatException">The name is not legal.</exception>
    public Party(string name) => _name = IsLegal(name) ? name : throw new FormatException("A party's name is 1 to 255 ASCII letters, digits, spaces, colons, dashes and underscores.");

    /// <summary>Its name.</summary>
    /// <exception cref="InvalidOperationException">It is the default, which is nobody.</exception>
    public string Name => _name ?? throw new InvalidOperationException("The party is unset.");

    /// <summary>Makes a party, if the name is legal.</summary>
    public static bool TryParse(string? name, out Party party)
    {
        party = IsLegal(name) ? new Party(name) : default;
        return party != default;
    }

    /// <inheritdoc/>
    public override string ToString() => _name ?? "";

    static string IFieldConverter<Party, string>.ToWire(Party value) => value.Name;

    static Party IFieldConverter<Party, string>.FromWire(string wire) => new(wire);

    /// <summary>Gives parties each once, by name.</summary>
    internal static Party[] Sorted(IEnumerable<Party> parties)
    {
        Party[] all = [.. parties];
        return all is [{ Name: not null }] ? all : [.. all.DistinctBy(party => party.Name).OrderBy(party => party.Name, StringComparer.Ordinal)];
    }

    private static bool IsLegal([NotNullWhen(true)] string? name) => name is { Length: > 0 and <= 255 } && !name.AsSpan().ContainsAnyExcept(Legal);
}
