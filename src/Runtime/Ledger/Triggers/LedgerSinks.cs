using Tickwire.Graph;

namespace Tickwire.Ledger;

/// <summary>Takes a graph's ticks to a ledger.</summary>
public static partial class LedgerSinks
{
    /// <summary>Submits a command for each tick. The graph waits until it is durable, so that a topic's offset is committed after it.</summary>
    /// <remarks>While the ledger is unavailable, it tries again until the graph stops.</remarks>
    /// <param name="edge">The values.</param>
    /// <param name="ledger">The ledger.</param>
    /// <param name="caller">Who submits.</param>
    /// <param name="commandOf">Gives a value's command.</param>
    /// <param name="idOf">Gives its command id. A value that comes again while the ledger remembers that is passed over.</param>
    /// <param name="onRefused">Hears of a command that is refused. Without it, that fails the run.</param>
    public static void SubmitTo<T>(this Edge<T> edge, ContractLedger ledger, Caller caller, Func<T, Command> commandOf, Func<T, string> idOf, Action<T, LedgerException>? onRefused = null)
    {
        ArgumentNullException.ThrowIfNull(ledger);
        ArgumentNullException.ThrowIfNull(caller);
        ArgumentNullException.ThrowIfNull(commandOf);
        ArgumentNullException.ThrowIfNull(idOf);
        new Submitter<T>(Submit).Connect(edge);

        void Submit(T value, CancellationToken stopping)
        {
            try
            {
                SubmitOnce(ledger, caller, commandOf(value), idOf(value), stopping);
            }
            catch (LedgerException error) when (onRefused is not null && error.Rule != LedgerRule.Unavailable)
            {
                onRefused(value, error);
            }
        }
    }

    private static void SubmitOnce(ContractLedger ledger, Caller caller, Command command, string id, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                ledger.SubmitAsync(caller, Command.Atomic(command.RunUntyped), id, CancellationToken.None).GetAwaiter().GetResult();
                return;
            }
            catch (LedgerException error) when (error.Rule == LedgerRule.DuplicateCommand)
            {
                return;
            }
            catch (LedgerException error) when (error.Rule == LedgerRule.Unavailable && !stopping.IsCancellationRequested)
            {
                stopping.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
            }
        }
    }

    [Node(Name = "SubmitTo")]
    private sealed partial class Submitter<T>(Action<T, CancellationToken> submit)
    {
        private partial Input<T> In { get; }

        private void OnTick() => submit(In.Value, Stopping);
    }
}
