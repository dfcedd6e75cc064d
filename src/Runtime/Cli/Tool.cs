using System.CommandLine;
using System.CommandLine.Help;
using Tickwire.Cli.Fix;

namespace Tickwire.Cli;

/// <summary>The streams that a command works with.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error);

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Some of the input was bad, and the rest was handled.</summary>
    public const int BadInput = 1;

    /// <summary>The command could not run: its arguments are wrong, or a file cannot be read.</summary>
    public const int CannotRun = 2;
}

/// <summary>The <c>tickwire</c> command.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command("tickwire", "Tickwire's tools.")
        {
            new HelpOption(),
            new VersionOption(),
            new Command("fix", "Works with FIX messages.") { DecodeCommand.Create(terminal) },
            new Command("kafka", "Works with Kafka's protocol.") { Kafka.DecodeCommand.Create(terminal) },
            Proxy.ProxyCommand.Create(terminal),
            TokenCommand.Create(terminal),
        };

        // A file's name may start with '@'.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        using var help = new StreamWriter(terminal.Output, leaveOpen: true);
        int code = parsed.Invoke(new InvocationConfiguration { Output = help, Error = terminal.Error, ProcessTerminationTimeout = null });
        return parsed.Errors.Count > 0 ? ExitCode.CannotRun : code;
    }
}
