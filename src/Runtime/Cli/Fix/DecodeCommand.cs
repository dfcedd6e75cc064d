using System.CommandLine;

namespace Tickwire.Cli.Fix;

/// <summary><c>tickwire fix decode</c>.</summary>
internal static class DecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE") { Description = "The log. Without one, or with '-', standard input is read.", Arity = ArgumentArity.ZeroOrOne };
        var dictionaries = new Option<string[]>("--dictionary", "-d") { Description = "A QuickFIX dictionary, for names and groups. Repeat it for FIXT11.xml, or for other versions.", HelpName = "FILE" };
        var json = new Option<bool>("--json") { Description = "Print each message as one JSON object on a line." };
        var skipText = new Option<bool>("--skip-text") { Description = "Pass over lines that hold no message, and do not report them." };
        var maxBytes = new Option<int>("--max-message-bytes") { Description = "The limit on a message's length.", HelpName = "N", DefaultValueFactory = _ => CodecOptions.DefaultMaxFixMessageBytes };
        maxBytes.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int limit) && limit is <= 0 or > LogScanner.MostBytes)
            {
                result.AddError($"--max-message-bytes must be from 1 to {LogScanner.MostBytes}.");
            }
        });

        var command = new Command("decode", "Prints the FIX messages in a log, whose delimiter may be SOH, '|', '^A' or '^'.") { file, dictionaries, json, skipText, maxBytes };
        command.SetAction(parsed => Run(
            terminal, parsed.GetValue(file), parsed.GetValue(dictionaries) ?? [], parsed.GetValue(json), parsed.GetValue(skipText), new CodecOptions { MaxFixMessageBytes = parsed.GetValue(maxBytes) }));
        return command;
    }

    private static int Run(Terminal terminal, string? path, string[] dictionaryPaths, bool isJson, bool skipsText, CodecOptions options)
    {
        try
        {
            var faults = new List<string>();
            var dictionaries = DictionarySet.Load(dictionaryPaths, faults);
            faults.ForEach(terminal.Error.WriteLine);
            if (faults.Count > 0)
            {
                return ExitCode.CannotRun;
            }

            // The program that keeps the log may still have it open.
            using var input = path is null or "-" ? terminal.Input : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var output = new BufferedStream(terminal.Output, 64 * 1024);
            IMessagePrinter printer = isJson ? new JsonPrinter(output) : new TextPrinter(output);
            bool isClean = true;
            foreach (var entry in new LogScanner(new LogWindow(input, beforeWaiting: output.Flush), options.MaxFixMessageBytes).Entries())
            {
                if ((entry.Fault ?? Print(entry, dictionaries, printer, options)) is { } fault && !(skipsText && fault == LogScanner.NoMessage))
                {
                    output.Flush();
                    terminal.Error.WriteLine($"line {entry.Line}: {Escaped.Text(fault)}");
                    isClean = false;
                }
            }

            output.Flush();
            return isClean ? ExitCode.Success : ExitCode.BadInput;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            terminal.Error.WriteLine($"tickwire: {error.Message}");
            return ExitCode.CannotRun;
        }
    }

    /// <returns>What is wrong with the message, or null.</returns>
    private static string? Print(LogEntry entry, DictionarySet dictionaries, IMessagePrinter printer, CodecOptions options)
    {
        var message = DecodedMessage.Of(entry.Message, dictionaries, options, out string? fault);
        if (message is not null)
        {
            printer.Print(entry.Line, message);
        }

        return fault;
    }
}
