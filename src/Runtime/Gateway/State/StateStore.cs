using System.Globalization;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;

namespace Tickwire.Gateway;

/// <summary>
/// The last record for each key of a channel. The graph only lists its ticks. Another thread keeps the last of each key, and writes
/// those when there are many, or when a query comes. If that thread falls behind, the graph waits for it.
/// </summary>
internal sealed class StateStore : IDisposable
{
    private const int WakeWriterAt = 4096;
    private const int MaxPending = 65_536;
    private const int MaxBatchRows = 65_536;
    private const int MaxBatchBytes = 32 << 20;

    private readonly Lock _pendingGate = new();
    private readonly Lock _writerGate = new();
    private readonly Dictionary<string, StateRow> _batch = [];
    private readonly CellReader _keys;
    private List<Tick> _pending = [];
    private List<Tick> _taken = [];
    private int _pendingCost;
    private long _batchBytes;
    private long _age;
    private bool _isWriterWoken;
    private bool _isDisposed;
    private volatile ExceptionDispatchInfo? _failure;

    public StateStore(StateDefinition definition, StateDatabase database, GatewayLimits limits, ILogger logger)
    {
        (Name, Channel) = (definition.Name, definition.Channel);
        _keys = new CellReader([.. definition.Keys.Select(key => QueryCompiler.Resolve(Channel.Type, key)).DistinctBy(path => path.Text)]);
        Table = new StateTable(database, Channel.Type, limits.MaxStateKeys, onFirstEviction: () => Log.StateIsFull(logger, Name, limits.MaxStateKeys));
    }

    public string Name { get; }

    public GatewayChannel Channel { get; }

    public StateTable Table { get; }

    /// <summary>What the keys of a basket's lane start with.</summary>
    public static string PrefixOf(Lane lane) => lane.Key is null ? "" : lane.Index.ToString("D7", CultureInfo.InvariantCulture);

    /// <summary>Takes a tick, on the graph's thread.</summary>
    public void Add(Tick tick)
    {
        _failure?.Throw();
        bool isFull, wakesWriter;
        lock (_pendingGate)
        {
            _pending.Add(tick);
            _pendingCost += tick.Cost;
            (isFull, wakesWriter) = (_pendingCost >= MaxPending, _pendingCost >= WakeWriterAt && !_isWriterWoken);
            _isWriterWoken |= wakesWriter;
        }

        if (isFull)
        {
            CatchUp(writesAll: false);
        }
        else if (wakesWriter)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static store => store.CatchUp(writesAll: false), this, preferLocal: false);
        }
    }

    /// <summary>Runs a query that sees every tick so far, and gives the records' JSON. This blocks.</summary>
    public List<ReadOnlyMemory<byte>> Query(SqlQuery query)
    {
        CatchUp(writesAll: true);
        _failure?.Throw();
        return Table.Query(query);
    }

    public void Dispose()
    {
        lock (_writerGate)
        {
            _isDisposed = true;
            Table.Dispose();
        }
    }

    private void CatchUp(bool writesAll)
    {
        lock (_writerGate)
        {
            lock (_pendingGate)
            {
                (_taken, _pending, _pendingCost, _isWriterWoken) = (_pending, _taken, 0, false);
            }

            try
            {
                if (!_isDisposed && _failure is null)
                {
                    _taken.ForEach(Keep);
                    WriteIf(writesAll);
                }
            }
            catch (Exception error)
            {
                // A state that has lost a record must not answer as if it had not.
                _failure = ExceptionDispatchInfo.Capture(new InvalidOperationException($"The state '{Name}' cannot be written. {error.Message}", error));
            }

            _taken.Clear();
        }
    }

    private void Keep(Tick tick)
    {
        foreach (var record in tick.Records)
        {
            byte[] json = record.In(BodyFormat.Json);
            ref var row = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(_batch, PrefixOf(tick.Lane) + string.Join(SortableText.Separator, _keys.Read(json)), out _);
            _batchBytes += json.Length - (row.Json?.Length ?? 0);
            row = new StateRow(++_age, json);
            WriteIf(_batch.Count >= MaxBatchRows || _batchBytes >= MaxBatchBytes);
        }
    }

    private void WriteIf(bool isDue)
    {
        if (isDue && _batch.Count > 0)
        {
            Table.Write(_batch);
            _batch.Clear();
            _batchBytes = 0;
        }
    }
}

/// <param name="Age">Counts up with each record of its state.</param>
/// <param name="Json">The record.</param>
internal readonly record struct StateRow(long Age, byte[] Json);
