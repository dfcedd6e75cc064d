using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Ledger;

/// <summary>A ledger's database, and its connections. One that fails is dropped, so a database that comes back is used again.</summary>
[SuppressMessage("Usage", "CA2213", Justification = "Readers may still be waiting on the semaphore, which holds nothing until its handle is asked for.")]
internal sealed class Store : IDisposable
{
    private readonly ConcurrentStack<Session> _idle = new();
    private readonly HashSet<Party> _knownParties = [];
    private readonly SemaphoreSlim _readers;
    private readonly Dialect _dialect;
    private volatile bool _isClosed;

    public Store(Dialect dialect, string ledgerId)
    {
        (_dialect, _readers) = (dialect, new SemaphoreSlim(dialect.HasOneConnection ? 1 : 8));
        try
        {
            Use(session => Schema.Open(session, dialect, ledgerId), work: isNew => isNew);
        }
        catch (LedgerException error) when (error.Rule == LedgerRule.Unavailable)
        {
            throw new LedgerException(LedgerRule.Configuration, $"{dialect.Description} cannot be opened. {error.InnerException?.Message}", error.InnerException);
        }
    }

    public bool IsClosed => _isClosed;

    public static LedgerException Closed() => new(LedgerRule.Unavailable, "The ledger is closed.");

    public async Task<T> ReadAsync<T>(Func<StoreReader, T> read, CancellationToken cancellation)
    {
        await _readers.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Task.Run(() => Use(session => read(new StoreReader(session)), work: result => result), CancellationToken.None).ConfigureAwait(false);
        }
        finally
        {
            _readers.Release();
        }
    }

    /// <summary>Runs work that ends with a commit, under the database's write lock. Only one thread may call this.</summary>
    public T Write<T>(Func<StoreWriter, T> work)
    {
        using var turn = _dialect.HasOneConnection ? new Turn(_readers) : null;
        return Use(session => new StoreWriter(session, _dialect, _knownParties), work);
    }

    public void Dispose()
    {
        _isClosed = true;
        while (_idle.TryPop(out var session))
        {
            session.Dispose();
        }
    }

    /// <param name="begin">Changes nothing that lasts, and so is tried again if an idle connection turns out to be dead.</param>
    /// <param name="work">Is never tried again.</param>
    private TResult Use<TBegun, TResult>(Func<Session, TBegun> begin, Func<TBegun, TResult> work)
    {
        while (true)
        {
            bool mayBeStale = _idle.TryPop(out var session) && _dialect.IsRemote;
            session ??= _isClosed ? throw Closed() : new Session(_dialect);
            try
            {
                var begun = begin(session);
                mayBeStale = false;
                var result = work(begun);
                Return(session);
                return result;
            }
            catch (Exception error)
            {
                Recover(session);
                if (!mayBeStale || error is not LedgerException { Rule: LedgerRule.Unavailable })
                {
                    throw;
                }
            }
        }
    }

    private void Return(Session session)
    {
        _idle.Push(session);
        if (_isClosed)
        {
            Dispose();
        }
    }

    /// <summary>Closing a connection rolls back its work, but closing the only one of a database in memory would lose that.</summary>
    private void Recover(Session session)
    {
        if (_dialect.HasOneConnection)
        {
            session.TryRollBack();
            Return(session);
        }
        else
        {
            session.Dispose();
        }
    }

    private sealed class Turn : IDisposable
    {
        private readonly SemaphoreSlim _turns;

        public Turn(SemaphoreSlim turns) => (_turns = turns).Wait();

        public void Dispose() => _turns.Release();
    }
}
