using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Tickwire.Cli;

/// <summary><c>tickwire token</c>.</summary>
internal static class TokenCommand
{
    private const string SecretVariable = "Ledger__JwtSecret";
    private const int LeastSecretBytes = 32;

    public static Command Create(Terminal terminal)
    {
        var ledger = new Option<string>("--ledger-id") { Description = "The ledger's id.", Required = true, HelpName = "ID" };
        var actAs = new Option<string[]>("--party", "--act-as") { Description = "A party that it may act as. Repeat it for several.", HelpName = "NAME" };
        var readAs = new Option<string[]>("--read-as") { Description = "A party that it may only read as. Repeat it for several.", HelpName = "NAME" };
        var admin = new Option<bool>("--admin") { Description = "Let it allocate parties." };
        var application = new Option<string>("--application-id") { Description = "What its command ids are kept under.", DefaultValueFactory = _ => "tickwire", HelpName = "ID" };
        var minutes = new Option<uint>("--minutes") { Description = "How long it lasts. With 0, it never expires.", DefaultValueFactory = _ => 12 * 60, HelpName = "N" };
        var secret = new Option<string?>("--secret") { Description = $"The ledger's secret. The default is the variable {SecretVariable}, which other users cannot see.", HelpName = "TEXT" };
        var command = new Command("token", "Prints an HS256 token for a ledger's JSON API, for development.") { ledger, actAs, readAs, admin, application, minutes, secret };
        command.SetAction(parsed =>
        {
            var (key, acting, reading) = (Encoding.UTF8.GetBytes(parsed.GetValue(secret) ?? Environment.GetEnvironmentVariable(SecretVariable) ?? ""), parsed.GetValue(actAs) ?? [], parsed.GetValue(readAs) ?? []);
            if (key.Length < LeastSecretBytes || (acting.Length + reading.Length == 0 && !parsed.GetValue(admin)))
            {
                terminal.Error.WriteLine(key.Length < LeastSecretBytes ? $"Set {SecretVariable}, or give --secret, with text of {LeastSecretBytes} bytes or more." : "Give --party, --read-as or --admin.");
                return ExitCode.CannotRun;
            }

            var rights = new JsonObject { ["ledgerId"] = parsed.GetValue(ledger), ["applicationId"] = parsed.GetValue(application), ["actAs"] = Names(acting), ["readAs"] = Names(reading), ["admin"] = parsed.GetValue(admin) };
            terminal.Output.Write(Encoding.ASCII.GetBytes(Sign(rights, parsed.GetValue(minutes), key) + Environment.NewLine));
            return ExitCode.Success;
        });
        return command;
    }

    private static JsonArray Names(string[] parties) => [.. parties.Select(party => (JsonNode)party)];

    private static string Sign(JsonObject rights, uint minutes, byte[] key)
    {
        var claims = new JsonObject { ["https://daml.com/ledger-api"] = rights };
        if (minutes > 0)
        {
            claims["exp"] = DateTimeOffset.UtcNow.ToUnixTimeSeconds() + (60L * minutes);
        }

        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(claims.ToJsonString(), new SigningCredentials(new SymmetricSecurityKey(key), SecurityAlgorithms.HmacSha256));
    }
}
