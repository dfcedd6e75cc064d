using System.Diagnostics;
using System.Globalization;

namespace Tickwire.Tests;

/// <summary>The program that sums sales by key, in this process or in one of its own.</summary>
internal sealed class Summer : IDisposable
{
    private readonly Process _process;
    private volatile int _count;

    public Summer(Cluster cluster, string sales, string totals, bool isExact)
    {
        string[] arguments = [typeof(Summer).Assembly.Location, cluster.Servers, cluster.Group, cluster.ClassicMember().Client["session.timeout.ms"], sales, totals, $"{isExact}"];
        _process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
        _process.OutputDataReceived += (_, line) => Interlocked.Add(ref _count, line.Data is null ? 0 : 1);
        _process.ErrorDataReceived += (_, line) => cluster.Lines.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>How many sales it has summed.</summary>
    public int Count => _count;

    public static Edge<Total> Build(KafkaTopics topics, string sales, string totals)
    {
        var sums = topics.Read(sales, Serde.Tagged<Sale>()).ScanByKey(topics.State("totals", Serde.Tagged<Total>()), sale => sale.Key, Add);
        topics.Write(sums, totals, Serde.Tagged<Total>());
        return sums;
    }

    /// <summary>Gives what one process would write, in the order of the sales.</summary>
    public static List<Total> Expected(IEnumerable<Sale> sales)
    {
        var last = new Dictionary<string, Total>();
        return [.. sales.Select(sale => last[sale.Key] = Add(last.GetValueOrDefault(sale.Key), sale))];
    }

    public static async Task Main(string[] args)
    {
        var (graph, options) = (new TickGraph(), Cluster.Member(args[0], args[1], int.Parse(args[2], CultureInfo.InvariantCulture)));
        (options.ExactlyOnce, options.CommitInterval) = (bool.Parse(args[5]), TimeSpan.FromMilliseconds(300));
        Build(graph.Topics(options), args[3], args[4]).ForEach(total => Console.WriteLine(total.Serial));

        // It ends with the test that started it.
        using var stop = new CancellationTokenSource();
        _ = Task.Run(() => Console.In.ReadToEnd()).ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);
        await graph.RunAsync(cancellationToken: stop.Token);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public async Task StopAsync()
    {
        _process.StandardInput.Close();
        await _process.WaitForExitAsync().WaitAsync(Cluster.Patience);
        Assert.Equal(0, _process.ExitCode);
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static Total Add(Total last, Sale sale) => new(sale.Key, sale.Serial, (last?.Sum ?? 0) + sale.Amount);
}
