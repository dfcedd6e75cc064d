using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;

namespace Tickwire.Proxy;

/// <summary>Reads the <c>GATEWAY_</c> and <c>KAFKA_</c> variables. It gathers every fault, and knows which were never read.</summary>
internal sealed partial class Variables(IConfiguration configuration)
{
    // They tune or license Conduktor Gateway, and have nothing to act on here.
    private static readonly string[] Inert =
    [
        "GATEWAY_DOWNSTREAM_THREAD", "GATEWAY_UPSTREAM_THREAD", "GATEWAY_UPSTREAM_NUM_CONNECTION", "GATEWAY_LICENSE_KEY", "GATEWAY_FEATURE_FLAGS_ANALYTICS",
        "GATEWAY_SSL_UPDATE_CONTEXT_INTERVAL_MINUTES", "GATEWAY_OAUTH_SCOPE_CLAIM_NAME", "GATEWAY_OAUTH_JWKS_MAX_RETRY",
    ];

    private readonly Dictionary<string, (string Value, string Place)> _overlay = [];
    private readonly List<string> _read = [];
    private readonly SortedSet<string> _ignored = new(StringComparer.Ordinal);
    private readonly List<string> _faults = [];

    /// <summary>A mark for <see cref="SetSince"/>.</summary>
    public int ReadCount => _read.Count;

    private IEnumerable<string> SetNames => configuration.AsEnumerable().Select(pair => pair.Key).Union(_overlay.Keys).Where(name => !string.IsNullOrEmpty(Raw(name)));

    /// <summary>Gives a variable that is not set a value from a file.</summary>
    public void Overlay(string name, string value, string place)
    {
        if (configuration[name] is null)
        {
            _overlay[name] = (value, place);
        }
    }

    /// <summary>Gives what an error calls a variable.</summary>
    public string PlaceOf(string name) => _overlay.TryGetValue(name, out var entry) ? entry.Place : name;

    /// <summary>Whether it is there at all, even if empty.</summary>
    public bool IsPresent(string name)
    {
        _read.Add(name);
        return Raw(name) is not null;
    }

    public bool HasAnyUnder(string prefix) => SetNames.Any(name => name.StartsWith(prefix, StringComparison.Ordinal) && !IsServiceLink(name));

    /// <summary>The variables that have a value, of those that were read since a mark.</summary>
    public List<string> SetSince(int mark) => [.. _read.Skip(mark).Intersect(SetNames)];

    /// <summary>Gives a value, without the quotes and spaces that an env file may leave round it. An empty one is unset.</summary>
    public string? Text(string name)
    {
        _read.Add(name);
        return Raw(name)?.Trim() switch
        {
            null or "" or "''" or "\"\"" => null,
            ['\'', .. var inner, '\''] => inner,
            ['"', .. var inner, '"'] => inner,
            var text => text,
        };
    }

    /// <summary>Reads a value with a parser that throws <see cref="ProxyConfigurationException"/>.</summary>
    public T? Parse<T>(string name, Func<string, T> parse)
        where T : class
    {
        try
        {
            return Text(name) is { } text ? parse(text) : null;
        }
        catch (ProxyConfigurationException error)
        {
            return Fail<T>(name, error.Message);
        }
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

    /// <summary>Lists, in the warning at the start, those of some variables that are set.</summary>
    public void Ignore(params string[] names) => _ignored.UnionWith(names.Where(name => Text(name) is not null).Select(PlaceOf));

    public void Fail(string name, string cause) => _faults.Add($"{PlaceOf(name)}: {cause.TrimEnd('.')}.");

    public T? Fail<T>(string name, string cause)
    {
        Fail(name, cause);
        return default;
    }

    /// <returns>The variables that are set, and harmlessly have no effect.</returns>
    /// <exception cref="ProxyConfigurationException">Some are wrong, or ask for what the proxy cannot do.</exception>
    public List<string> Finish()
    {
        foreach (string name in SetNames.Except(_read, StringComparer.OrdinalIgnoreCase).Where(name => !IsServiceLink(name)).Order(StringComparer.Ordinal).ToList())
        {
            bool isOurs = name.StartsWith("GATEWAY_", StringComparison.Ordinal);
            if (!isOurs && !name.StartsWith("KAFKA_", StringComparison.Ordinal))
            {
                continue;
            }

            if (isOurs ? Inert.Contains(name) : !Security().IsMatch(name))
            {
                Ignore(name);
            }
            else
            {
                Fail(name, "There is no such setting, or the chosen protocol and mechanism do not have it");
            }
        }

        return _faults.Count == 0 ? [.. _ignored] : throw new ProxyConfigurationException(string.Join('\n', _faults.Distinct()));
    }

    [GeneratedRegex(@"_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP)")]
    private static partial Regex ServiceLink();

    [GeneratedRegex("_(SECURITY|SASL|SSL)_")]
    private static partial Regex Security();

    // Kubernetes sets these for a service that is called "gateway" or "kafka".
    private bool IsServiceLink(string name) => ServiceLink().IsMatch(name) || Raw(name)!.StartsWith("tcp://", StringComparison.Ordinal);

    private string? Raw(string name) => _overlay.TryGetValue(name, out var entry) ? entry.Value : configuration[name];
}
