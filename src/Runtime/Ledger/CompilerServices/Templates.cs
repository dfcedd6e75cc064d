using System.ComponentModel;
using Tickwire.Ledger;

namespace Tickwire.CompilerServices;

/// <summary>What the generated half of a template calls.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Templates
{
    /// <summary>Gives a party, or none.</summary>
    public static IEnumerable<Party> Parties(Party? party) => party is { } one ? [one] : [];

    /// <summary>Gives some parties, or none.</summary>
    public static IEnumerable<Party> Parties(IEnumerable<Party>? parties) => parties ?? [];

    /// <summary>Names a contract by its key.</summary>
    public static ContractKey<T> ByKey<T>(object? key)
        where T : ITemplate<T> => new(T.Definition.Key!.ValueOf(key));

    /// <summary>Makes the command that exercises a choice.</summary>
    public static Command<TResult> Exercise<T, TResult>(IContractRef<T> contract, string choice, object?[] arguments)
        where T : ITemplate<T>
    {
        ArgumentNullException.ThrowIfNull(contract);
        var definition = T.Definition.Choices[choice];
        object?[] frozen = definition.Copy(arguments);
        return new(update => (TResult)update.Interpreter.Exercise(update, T.Definition, contract.Resolve(update), definition, definition.Copy(frozen))!);
    }
}
