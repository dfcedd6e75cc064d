namespace Tickwire.Ledger;

/// <summary>Names the active contract that has a key. A template with a key gives one from <c>ByKey</c>.</summary>
/// <typeparam name="T">The template.</typeparam>
public sealed class ContractKey<T> : IContractRef<T>
    where T : ITemplate<T>
{
    internal ContractKey(KeyValue value) => Value = value;

    internal KeyValue Value { get; }

    StoredContract IContractRef<T>.Resolve(Update update) => update.Interpreter.Find(T.Definition, Value);
}

/// <param name="Hash">What the store knows the key by. It covers the template's name.</param>
/// <param name="Maintainers">The parties that the key names.</param>
internal sealed record KeyValue(string Hash, Party[] Maintainers);
