using System.CommandLine;
using System.Globalization;
using Tickwire.Cli.Fix;
using Tickwire.Kafka;
using Tickwire.Kafka.Messages;

namespace Tickwire.Cli.Kafka;

/// <summary><c>tickwire kafka decode</c>.</summary>
internal static class DecodeCommand
{
    // Room for the longest frame that a broker takes by default, as plain hex.
    private const int DefaultMaxInputBytes = 256 * 1024 * 1024;
    private const int MostBytes = 1_000_000_000;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE") { Description = "The frame, as hex or as bytes. Without one, or with '-', standard input is read.", Arity = ArgumentArity.ZeroOrOne };
        var response = new Option<string?>("--response") { Description = "Read a response of this API, by name or by key. Without it, a request is read.", HelpName = "API" };
        var version = new Option<short?>("--api-version") { Description = "The version of the request that the response answers.", HelpName = "N" };
        var prefix = new Option<string?>("--length-prefix") { Description = "Whether the frame starts with its length. By default, that is worked out." }.AcceptOnlyFromAmong("yes", "no");
        var maxInput = Limit("--max-input-bytes", "The limit on the input's size.", DefaultMaxInputBytes);
        var maxInflated = Limit("--max-inflated-bytes", "The limit on the inflated records of a batch.", RecordBuffer.DefaultMaxBytes);
        var command = new Command("decode", "Prints a Kafka request or response as JSON, with its records.") { file, response, version, prefix, maxInput, maxInflated };
        command.SetAction(parsed =>
        {
            try
            {
                var frames = new FrameReader(ResponseOf(parsed.GetValue(response), parsed.GetValue(version)));
                var input = FrameInput.Read(parsed.GetValue(file), terminal.Input, parsed.GetValue(maxInput));
                bool hasPrefix = parsed.GetValue(prefix) is { } answer ? answer == "yes" : frames.SeemsPrefixed(input);
                return Print(terminal, frames.Read(input, hasPrefix), parsed.GetValue(maxInflated));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException)
            {
                terminal.Error.WriteLine($"tickwire: {Escaped.Text(error.Message)}");
                return error is InvalidDataException ? ExitCode.BadInput : ExitCode.CannotRun;
            }
        });
        return command;
    }

    private static int Print(Terminal terminal, IEnumerable<Frame> frames, int maxInflatedBytes)
    {
        using var printer = new FramePrinter(terminal.Output, maxInflatedBytes);
        bool isClean = true;
        foreach (var fault in frames.SelectMany(printer.Print))
        {
            terminal.Error.WriteLine($"byte {fault.Offset}: {fault.Path}: {Escaped.Text(fault.Cause)}");
            isClean = false;
        }

        return isClean ? ExitCode.Success : ExitCode.BadInput;
    }

    private static Option<int> Limit(string name, string description, int value)
    {
        var option = new Option<int>(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => value };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int limit) && limit is <= 0 or > MostBytes)
            {
                result.AddError($"{name} must be from 1 to {MostBytes}.");
            }
        });
        return option;
    }

    private static (KafkaApi Api, short Version)? ResponseOf(string? name, short? version)
    {
        if (name is null)
        {
            return version is null ? null : throw new ArgumentException("--api-version goes with --response. A request states its own version.");
        }

        var api = FindApi(name) ?? throw new ArgumentException($"There is no API '{name}'. The APIs are {string.Join(", ", KafkaMessages.Apis.Select(known => $"{known.Name} ({known.Key})"))}.");
        return version switch
        {
            null => throw new ArgumentException($"A response does not state its version. Give --api-version, which is {api.Versions} for {api.Name}."),

            // ApiVersions answers a version that it lacks, too.
            { } asked when api.Versions.Contains(asked) || (asked > 0 && api.Response == ApiVersionsResponse.Descriptor) => (api, asked),
            _ => throw new ArgumentException($"{api.Name} has no version {version}. Its versions are {api.Versions}."),
        };
    }

    /// <summary>Takes a key, or a name as schemas and logs spell it: <c>ListOffsets</c>, <c>LIST_OFFSETS</c> or <c>ListOffsetsResponse</c>.</summary>
    private static KafkaApi? FindApi(string name)
    {
        string letters = string.Concat(name.Where(next => next is not ('_' or '-')));
        return short.TryParse(name, CultureInfo.InvariantCulture, out short key)
            ? KafkaMessages.FindApi(key)
            : KafkaMessages.Apis.FirstOrDefault(api => new[] { api.Name, api.Response?.Name }.Contains(letters, StringComparer.OrdinalIgnoreCase));
    }
}
