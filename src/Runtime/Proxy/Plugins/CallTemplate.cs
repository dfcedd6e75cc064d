using System.Globalization;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Text with places, such as <c>{{user}}</c>, that are filled from a call. What fills them is never expanded again.</summary>
internal sealed partial class CallTemplate
{
    private static readonly Dictionary<string, Func<KafkaCall, object?>> Values = new()
    {
        ["user"] = call => call.Client.Username,
        ["userIp"] = call => call.Client.Address.Address,
        ["vcluster"] = call => call.Client.VirtualCluster,
        ["clientId"] = call => call.ClientId,
        ["gatewayIp"] = call => call.Connection.LocalAddress.Address,
        ["gatewayHost"] = call => call.Connection.Services.Settings.Routing.AdvertisedHost,
        ["gatewayVersion"] = _ => KafkaProxy.Version,
        ["apiKey"] = call => Audit.NameOf(call.Api),
        ["apiKeyVersion"] = call => call.Version,
        ["timestampMillis"] = _ => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
        ["uuid"] = _ => Guid.NewGuid(),
    };

    private readonly string _text;

    private CallTemplate(string text) => _text = text;

    public static CallTemplate Read(ConfigReader config, string name)
    {
        string text = config.Text(name) ?? throw config.Missing(name);
        return Place().Matches(text).FirstOrDefault(place => !Values.ContainsKey(place.Groups[1].Value)) is { } unknown
            ? throw config.Fault(name, $"{unknown.Value} is not one of {string.Join(", ", Values.Keys)}")
            : new CallTemplate(text);
    }

    [GeneratedRegex(@"\{\{\s*(.*?)\s*\}\}")]
    public static partial Regex Place();

    public string Fill(KafkaCall call) => Place().Replace(_text, place => Convert.ToString(Values[place.Groups[1].Value](call), CultureInfo.InvariantCulture) ?? "");
}
