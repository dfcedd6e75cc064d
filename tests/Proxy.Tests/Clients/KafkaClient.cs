using System.Diagnostics;
using System.Text;

namespace Tickwire.Tests.Clients;

/// <summary>A Kafka client that is not ours.</summary>
internal abstract class KafkaClient
{
    protected static readonly string Folder = Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Clients");

    /// <summary>Skips the test if the client is not installed.</summary>
    public virtual void Require()
    {
    }

    /// <summary>For each round, produces its records. A new member of the group then consumes as many, commits and leaves.</summary>
    /// <remarks>
    /// In the embedded cluster, a classic group's later rebalances last for a second less than its session timeout.
    /// So clients ask for six seconds, the least that a real broker grants.
    /// </remarks>
    /// <returns>For each round, a <see cref="Sent.Receipt"/> of each record consumed, in the order of arrival.</returns>
    public abstract Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds);

    /// <summary>Plays through a program that reads instructions and prints receipts, with an empty line between rounds.</summary>
    protected static async Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds, string program, params string[] arguments)
    {
        string input = string.Join("\n\n", rounds.Select(round => string.Join('\n', round.Select(record => record.Instruction))));
        string output = await RunAsync(program, [.. arguments, stage.BootstrapServers, stage.Topic, stage.Group, .. stage.Entrance.Arguments], input);
        return [.. output.Split("\n\n", StringSplitOptions.RemoveEmptyEntries).Select(Lines)];
    }

    protected static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs a program, which must succeed, and gives its standard output.</summary>
    protected static async Task<string> RunAsync(string program, string[] arguments, string input = "")
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
        });
        using var deadline = new CancellationTokenSource(Stage.Patience);
        using var killing = deadline.Token.Register(process.Kill);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        try
        {
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // The program has ended early, and its errors say why.
        }

        await process.WaitForExitAsync();
        string outcome = deadline.IsCancellationRequested ? "hung" : $"gave {process.ExitCode}";
        Assert.True(process.ExitCode == 0, $"{program} {string.Join(' ', arguments)} {outcome}:\n{await errors}");
        return (await output).ReplaceLineEndings("\n");
    }
}
