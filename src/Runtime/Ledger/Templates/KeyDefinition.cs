using System.Security.Cryptography;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>A template's key.</summary>
/// <param name="Template">The template's name.</param>
/// <param name="Type">The key's type.</param>
/// <param name="Of">Gives a payload's key.</param>
/// <param name="Maintainers">Gives a key's maintainers.</param>
internal sealed record KeyDefinition(string Template, LedgerValue Type, Func<IStruct, object?> Of, Func<object?, IEnumerable<Party>> Maintainers)
{
    /// <summary>Hashes a key's canonical JSON. Stores hold these hashes, so that form can never change.</summary>
    public KeyValue ValueOf(object? key) =>
        new(Convert.ToBase64String(SHA256.HashData([.. Encoding.UTF8.GetBytes(Template), .. DamlWriter.ToCanonical(Type, key)])), Party.Sorted(Maintainers(key)));
}
