namespace Tickwire.Ledger;

/// <summary>A way to name a contract: its id, its key, or the command that creates it. Each choice is an extension method on this.</summary>
/// <typeparam name="T">The template.</typeparam>
public interface IContractRef<T>
    where T : ITemplate<T>
{
    /// <summary>Finds the contract, which is active and which the caller can see.</summary>
    internal StoredContract Resolve(Update update);
}
