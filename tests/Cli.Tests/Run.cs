using System.Text;
using System.Text.Json;
using Tickwire.Cli;

namespace Tickwire.Tests;

/// <summary>What one run of the tool gave.</summary>
internal sealed record Run(int Code, string Output, string[] Errors)
{
    public List<JsonElement> Objects => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static Run Decode(string log, params string[] arguments) => Decode(new MemoryStream(Encoding.UTF8.GetBytes(log)), arguments);

    public static Run Decode(Stream log, params string[] arguments) => Of(log, ["fix", "decode", .. arguments]);

    public static Run Of(Stream input, params string[] arguments)
    {
        var (output, error) = (new MemoryStream(), new StringWriter());
        int code = Tool.Run(arguments, new Terminal(input, output, error));
        return new Run(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString().Split(error.NewLine, StringSplitOptions.RemoveEmptyEntries));
    }
}
