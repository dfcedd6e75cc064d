using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>A choice, for code that does not know its template's type. Its functions take the payload and the arguments.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsConsuming">Whether it archives the contract.</param>
/// <param name="Parameters">Its arguments, by their names in JSON.</param>
/// <param name="Result">What it returns, or null for nothing.</param>
/// <param name="Controllers">Gives its controllers. It is null where those are the signatories.</param>
/// <param name="Observers">Gives who else is told of it, or is null.</param>
/// <param name="Body">Runs it.</param>
internal sealed record ChoiceDefinition(
    string Name,
    bool IsConsuming,
    (string Name, LedgerValue Type)[] Parameters,
    LedgerValue? Result,
    Func<IStruct, object?[], IEnumerable<Party>>? Controllers,
    Func<IStruct, object?[], IEnumerable<Party>>? Observers,
    Func<IStruct, Update, object?[], object?> Body)
{
    /// <summary>The choice that every template has.</summary>
    public static ChoiceDefinition Archive { get; } = new(nameof(Archive), IsConsuming: true, [], Result: null, Controllers: null, Observers: null, static (_, _, _) => default(ValueTuple));

    public object?[] Copy(object?[] arguments) => [.. Parameters.Zip(arguments, (parameter, argument) => parameter.Type.DeepCopy(argument))];
}
