using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Tickwire.Ledger;

namespace Tickwire.Benchmarks;

/// <summary>Measures a ledger on SQLite, in a temporary folder. A case and its peer take turns, and each figure is a median.</summary>
internal static class LedgerReport
{
    private const int Submitters = 32;
    private const int Rounds = 9;

    private static readonly Party Bank = new("bank"), Owner = new("owner");

    public static async Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            await CreatesAsync(folder.FullName, "without a key", number => Command.Create(new Receipt(Bank, Owner, number, 100)));
            await CreatesAsync(folder.FullName, "with a key", number => Command.Create(new Holding(Bank, Owner, number, 100)));
            await ScaleAsync(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static ContractLedger Open(string folder, string name) => new(new LedgerOptions { Database = Path.Combine(folder, name) });

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private static async Task<double> SecondsAsync(Func<Task> work)
    {
        long start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The peer is as durable as the ledger, and has one writer, which is SQLite's best case.</summary>
    private static async Task CreatesAsync<T>(string folder, string name, Func<long, Command<T>> create)
    {
        const int Count = Submitters * 250;
        using var ledger = Open(folder, $"{name}.db");
        await using var peer = new SqliteConnection($"Data Source={Path.Combine(folder, $"peer {name}.db")};Pooling=false");
        peer.Open();
        await using var setUp = new SqliteCommand("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; CREATE TABLE rows (id INTEGER PRIMARY KEY, payload BLOB)", peer);
        setUp.ExecuteNonQuery();
        await using var insert = new SqliteCommand("INSERT INTO rows (payload) VALUES (randomblob(40))", peer);
        var (rounds, number) = (new List<(double Ours, double Peer)>(), 0L);
        for (int round = -2; round < Rounds; round++)
        {
            double ours = await SecondsAsync(() => Task.WhenAll(Enumerable.Range(0, Submitters).Select(_ => Task.Run(async () =>
            {
                for (int index = 0; index < Count / Submitters; index++)
                {
                    await ledger.SubmitAsync(Bank, create(Interlocked.Increment(ref number)));
                }
            }))));
            double theirs = await SecondsAsync(() => Task.Run(() => Enumerable.Range(0, Count).Sum(_ => insert.ExecuteNonQuery())));
            rounds.AddRange(round < 0 ? [] : [(Count / ours, Count / theirs)]);
        }

        Console.WriteLine($"Durable creates a second, {name}: {Median(rounds.Select(round => round.Ours)):N0}, SQLite {Median(rounds.Select(round => round.Peer)):N0}, ratio {Median(rounds.Select(round => round.Ours / round.Peer)):F2}");
    }

    private static async Task ScaleAsync(string folder)
    {
        const int Calls = 2000, PerTransaction = 1000;
        int[] sizes = [100_000, 1_000_000];
        foreach (int size in sizes)
        {
            using var filling = Open(folder, $"{size}.db");
            await Task.WhenAll(Enumerable.Range(0, size / PerTransaction).Select(block => filling.SubmitAsync(
                Bank, Command.Atomic(update => Enumerable.Range(block * PerTransaction, PerTransaction).Select(number => update.Create(new Holding(Bank, Owner, number, 100))).ToList().Count))));
        }

        await CompareAsync("Opening, and one fetch", calls: 20, async (index, key) =>
        {
            using var opened = Open(folder, $"{sizes[index]}.db");
            ArgumentNullException.ThrowIfNull(await opened.FetchAsync(Owner, key));
        });
        var ledgers = Array.ConvertAll(sizes, size => Open(folder, $"{size}.db"));
        await CompareAsync("Fetch by key", Calls, async (index, key) => ArgumentNullException.ThrowIfNull(await ledgers[index].FetchAsync(Owner, key)));
        await CompareAsync("Exercise by key", Calls, (index, key) => ledgers[index].SubmitAsync(Bank, key.Add(1)));
        Array.ForEach(ledgers, ledger => ledger.Dispose());

        async Task CompareAsync(string name, int calls, Func<int, ContractKey<Holding>, Task> call)
        {
            var (random, rounds) = (new Random(1), new List<(double Small, double Large)>());
            for (int round = -2; round < Rounds; round++)
            {
                var both = (await MicrosecondsAsync(0), await MicrosecondsAsync(1));
                rounds.AddRange(round < 0 ? [] : [both]);
            }

            Console.WriteLine($"{name}, in µs: {Median(rounds.Select(round => round.Small)):N0} and {Median(rounds.Select(round => round.Large)):N0}, ratio {Median(rounds.Select(round => round.Large / round.Small)):F2}");

            async Task<double> MicrosecondsAsync(int index) => 1e6 / calls * await SecondsAsync(async () =>
            {
                for (int done = 0; done < calls; done++)
                {
                    await call(index, Holding.ByKey((Bank, random.Next(sizes[index]))));
                }
            });
        }
    }
}

[Template]
internal sealed partial record Receipt([Signatory] Party Bank, [Observer] Party Owner, long Number, decimal Amount);

[Template]
internal sealed partial record Holding([Signatory] Party Bank, [Observer] Party Owner, long Number, decimal Amount)
{
    [ContractKey(Maintainer = "Bank")]
    private (Party Bank, long Number) Key => (Bank, Number);

    [Choice(Controller = nameof(Bank))]
    private ContractId<Holding> Add(Update update, decimal amount) => update.Create(this with { Amount = Amount + amount });
}
