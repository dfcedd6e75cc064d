using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>Reads an object of settings, such as an interceptor's <c>config</c>. A setting that is never read is refused.</summary>
/// <remarks>
/// Each method gives null for a setting that is absent or null, and throws <see cref="ProxyConfigurationException"/>, with the setting's path,
/// for one of the wrong kind. In a <c>config</c>, <c>${NAME}</c> stands for a variable.
/// </remarks>
public sealed partial class ConfigReader
{
    private static readonly TimeSpan MatchTimeout = TimeSpan.FromMilliseconds(100);

    private readonly JsonElement _json;
    private readonly string _path;
    private readonly Func<string, string?>? _variables;
    private readonly HashSet<string> _read = [];
    private readonly List<ConfigReader> _sections = [];

    internal ConfigReader(JsonElement json, string path = "", Func<string, string?>? variables = null)
    {
        (_json, _path, _variables) = (json, path, variables);
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new ProxyConfigurationException(path == "" ? "It must be an object." : $"{path}: It must be an object.");
        }
    }

    /// <summary>The names of all the settings, for an object whose names the user chooses.</summary>
    public IEnumerable<string> Names => _json.EnumerateObject().Select(setting => setting.Name);

    /// <summary>Reads text. A number or a flag is taken as it is written.</summary>
    public string? Text(string name) => Find(name) is { } value ? TextOf(value, name) : null;

    /// <summary>Reads a list of texts. One text is a list of one.</summary>
    public IReadOnlyList<string>? Texts(string name) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select((item, index) => TextOf(item, $"{name}[{index}]"))],
        { } value => [TextOf(value, name)],
    };

    /// <summary>Reads a whole number in a range.</summary>
    public long? Number(string name, long least = long.MinValue, long most = long.MaxValue) =>
        Text(name) is not { } text ? null
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number >= least && number <= most ? number
        : throw Fault(name, least == long.MinValue ? "It must be a whole number" : most == long.MaxValue ? $"It must be a whole number of {least} or more" : $"It must be a whole number from {least} to {most}");

    /// <summary>Reads true or false.</summary>
    public bool? Flag(string name) => Text(name) is not { } text ? null : bool.TryParse(text, out bool flag) ? flag : throw Fault(name, "It must be true or false");

    /// <summary>Reads one of an enum's values, spelled like <c>READ_COMMITTED</c> in any case.</summary>
    public TChoice? Choice<TChoice>(string name)
        where TChoice : struct, Enum => Text(name) is { } text ? ChoiceOf<TChoice>(text, name) : null;

    /// <summary>Reads a regular expression, which must match the whole of a text.</summary>
    public Regex? Pattern(string name)
    {
        try
        {
            return Text(name) is { } text ? Anchored(text) : null;
        }
        catch (RegexParseException error)
        {
            throw Fault(name, $"It is not a regular expression ({error.Error}, at character {error.Offset})");
        }
    }

    /// <summary>Reads an object of further settings.</summary>
    public ConfigReader? Section(string name) => Find(name) is { } value ? Open(value, name) : null;

    /// <summary>Reads a list of objects.</summary>
    public IReadOnlyList<ConfigReader>? Sections(string name) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select((item, index) => Open(item, $"{name}[{index}]"))],
        _ => throw Fault(name, "It must be a list"),
    };

    /// <summary>Makes the exception for a setting that is wrong.</summary>
    /// <param name="name">The setting.</param>
    /// <param name="cause">A sentence that says what is wrong. It should not quote a value that may be secret.</param>
    public ProxyConfigurationException Fault(string name, string cause) => new($"{PathOf(name)}: {cause?.TrimEnd('.')}.");

    /// <summary>Makes the exception for a required setting that is absent.</summary>
    public ProxyConfigurationException Missing(string name) => Fault(name, "It is required");

    /// <summary>Clients choose what is matched, so matching takes linear time where the pattern allows, and bounded time otherwise.</summary>
    internal static Regex Anchored(string pattern)
    {
        // Checked alone first, so that its brackets cannot pair with those put round it.
        string whole = $@"^(?:{new Regex(pattern)})\z";
        try
        {
            return new Regex(whole, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (NotSupportedException)
        {
            return new Regex(whole, RegexOptions.CultureInvariant, MatchTimeout);
        }
    }

    /// <summary>Gives a pattern back as it was written.</summary>
    internal static string SourceOf(Regex anchored) => anchored.ToString()[4..^3];

    internal TChoice ChoiceOf<TChoice>(string text, string name)
        where TChoice : struct, Enum => Choices.Parse<TChoice>(text) ?? throw Fault(name, $"It must be one of {Choices.List<TChoice>()}");

    internal bool IsExplicitNull(string name) => _json.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Null;

    internal JsonElement? Find(string name)
    {
        _read.Add(name);
        return _json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    /// <exception cref="ProxyConfigurationException">Some settings were never read.</exception>
    internal void Finish()
    {
        if (Unread().ToList() is { Count: > 0 } faults)
        {
            throw new ProxyConfigurationException(string.Join('\n', faults));
        }
    }

    [GeneratedRegex(@"\$(\$?)\{(\w+)\}")]
    private static partial Regex Variable();

    private IEnumerable<string> Unread() => Names
        .Where(name => !_read.Contains(name) && !IsExplicitNull(name))
        .Select(name => $"{PathOf(name)}: This setting is not supported. Those here are: {(_read.Count == 0 ? "none" : string.Join(", ", _read))}.")
        .Concat(_sections.SelectMany(section => section.Unread()));

    private string PathOf(string name) => _path == "" ? name : $"{_path}.{name}";

    private ConfigReader Open(JsonElement value, string name)
    {
        _sections.Add(new ConfigReader(value, PathOf(name), _variables));
        return _sections[^1];
    }

    private string TextOf(JsonElement value, string name) => value.ValueKind switch
    {
        JsonValueKind.String when _variables is null => value.GetString()!,
        JsonValueKind.String => Variable().Replace(value.GetString()!, use =>
            use.Groups[1].Length > 0 ? use.Value[1..] : _variables(use.Groups[2].Value) ?? throw Fault(name, $"The variable {use.Groups[2].Value} is not set")),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => throw Fault(name, "It must be text, a number or a flag"),
    };
}
