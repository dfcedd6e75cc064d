using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;

namespace Tickwire.Proxy;

/// <summary>Reads the <c>GATEWAY_</c> and <c>KAFKA_</c> variables. It gathers every fault, and knows which were never read.</summary>
internal sealed partial class Variables(IConfiguration configuration)
{
    // They tune or license Conduktor Gateway, and have nothing to act on here.
    private static readonly string[] Inert =
        ["GATEWAY_DOWNSTREAM_THREAD", "GATEWAY_UPSTREAM_THREAD", "GATEWAY_UPSTREAM_NUM_CONNECTION", "GATEWAY_LICENSE_KEY", "GATEWAY_FEATURE_FLAGS_ANALYTICS"];

    private readonly HashSet<string> _read = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _faults = [];

    /// <summary>Gives a value, without the quotes and spaces that an env file may leave round it. An empty one is unset.</summary>
    public string? Text(string name)
    {
        _read.Add(name);
        return configuration[name]?.Trim() switch
        {
            null or "" or "''" or "\"\"" => null,
            ['\'', .. var inner, '\''] => inner,
            ['"', .. var inner, '"'] => inner,
            var text => text,
        };
    }

    public long? Number(string name, long least, long most)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        return long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number >= least && number <= most
            ? number
            : Fail<long?>(name, $"'{text}' is not a whole number from {least} to {most}");
    }

    public int? Int(string name, int least, int most = int.MaxValue) => (int?)Number(name, least, most);

    public TimeSpan Milliseconds(string name, int byDefault, int least = 1) => TimeSpan.FromMilliseconds(Int(name, least) ?? byDefault);

    public bool? Flag(string name) => Text(name) is not { } text ? null : bool.TryParse(text, out bool flag) ? flag : Fail<bool?>(name, $"'{text}' is not true or false");

    public TChoice? Choice<TChoice>(string name)
        where TChoice : struct, Enum =>
        Text(name) is not { } text ? null : Choices.Parse<TChoice>(text) ?? Fail<TChoice?>(name, $"'{text}' is not one of {Choices.List<TChoice>()}");

    public void Fail(string name, string cause) => _faults.Add($"{name}: {cause.TrimEnd('.')}.");

    public T? Fail<T>(string name, string cause)
    {
        Fail(name, cause);
        return default;
    }

    /// <returns>The variables that are set, and harmlessly have no effect.</returns>
    /// <exception cref="ProxyConfigurationException">Some are wrong, or ask for what the proxy cannot do.</exception>
    public List<string> Finish()
    {
        var ignored = new List<string>();
        foreach (var (name, value) in configuration.AsEnumerable().Where(pair => !string.IsNullOrEmpty(pair.Value) && !_read.Contains(pair.Key)).OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            bool isOurs = name.StartsWith("GATEWAY_", StringComparison.Ordinal);
            if ((!isOurs && !name.StartsWith("KAFKA_", StringComparison.Ordinal)) || ServiceLink().IsMatch(name) || value!.StartsWith("tcp://", StringComparison.Ordinal))
            {
                continue;
            }

            if (isOurs ? Inert.Contains(name) : !Security().IsMatch(name))
            {
                ignored.Add(name);
            }
            else
            {
                Fail(name, "There is no such setting");
            }
        }

        return _faults.Count == 0 ? ignored : throw new ProxyConfigurationException(string.Join('\n', _faults.Distinct()));
    }

    // Kubernetes sets these for a service that is called "gateway" or "kafka".
    [GeneratedRegex(@"_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP)")]
    private static partial Regex ServiceLink();

    [GeneratedRegex("_(SECURITY|SASL|SSL)_")]
    private static partial Regex Security();
}
