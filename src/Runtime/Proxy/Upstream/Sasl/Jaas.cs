using System.Text.RegularExpressions;

namespace Tickwire.Proxy;

/// <summary>One login module of a JAAS configuration: <c>some.LoginModule required name="value";</c>.</summary>
/// <remarks>It takes what people paste: curly quotes, backslashes that continue a line, comments, the property's name, a <c>KafkaClient { }</c> round it, and no last semicolon.</remarks>
internal sealed partial class Jaas
{
    private const string Gap = @"(?>\s|\\(?=\s)|//[^\n]*|/\*.*?\*/)";

    private readonly Dictionary<string, string> _options = [];

    private Jaas(string module) => Module = module;

    /// <summary>The module's class, without its package.</summary>
    public string Module { get; }

    /// <summary>The options that nothing has taken.</summary>
    public IReadOnlyCollection<string> Left => _options.Keys;

    /// <exception cref="ProxyConfigurationException">It is malformed. The message quotes nothing, since the text holds secrets.</exception>
    public static Jaas Parse(string text)
    {
        var head = Head().Match(text);
        var jaas = head.Success ? new Jaas(head.Groups["module"].Value.Split('.')[^1]) : throw new ProxyConfigurationException("It must start with a login module's class and 'required'.");
        int end = head.Length;
        for (var option = Option().Match(text, end); option.Success; option = option.NextMatch())
        {
            string value = option.Groups["bare"].Success ? option.Groups["bare"].Value : Escape().Replace(option.Groups["quoted"].Value, Unescaped);
            end = jaas._options.TryAdd(option.Groups["name"].Value, value) ? option.Index + option.Length : throw new ProxyConfigurationException($"The option at character {option.Groups["name"].Index + 1} is there twice.");
        }

        return Tail().IsMatch(text, end) ? jaas : throw new ProxyConfigurationException($"After character {end}, there must be name=\"value\" or a last semicolon.");
    }

    public string? Take(string name) => _options.Remove(name, out string? value) ? value : null;

    /// <exception cref="ProxyConfigurationException">It is absent or empty.</exception>
    public string Require(string name) => Take(name) is { Length: > 0 } value ? value : throw new ProxyConfigurationException($"{Module} needs the option {name}.");

    public bool Flag(string name) => string.Equals(Take(name), "true", StringComparison.OrdinalIgnoreCase);

    /// <summary>Takes the options that start with a prefix, and gives them without it.</summary>
    public List<(string Name, string Value)> TakeAll(string prefix) =>
        [.. Left.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).ToList().Select(name => (name[prefix.Length..], Take(name)!))];

    // As Java's StreamTokenizer does, so that a password means here what it means to a client.
    private static string Unescaped(Match escape) => escape.Value[1] switch
    {
        >= '0' and <= '7' => $"{(char)Convert.ToInt32(escape.Value[1..], 8)}",
        'a' or 'b' or 'f' or 'n' or 'r' or 't' or 'v' => Regex.Unescape(escape.Value),
        var letter => $"{letter}",
    };

    [GeneratedRegex($@"^{Gap}*(?:sasl\.jaas\.config\s*[=:]{Gap}*)?(?:\w+{Gap}*\{{{Gap}*)?(?<module>[\w.$]+){Gap}+(?i:required|requisite|sufficient|optional)\b", RegexOptions.Singleline)]
    private static partial Regex Head();

    [GeneratedRegex($$"""\G{{Gap}}*(?<name>[\w.$-]+)\s*=\s*(?:"(?<quoted>(?:\\.|[^\\"])*)"|'(?<quoted>(?:\\.|[^\\'])*)'|\\"(?<quoted>.*?)\\"|[“”](?<quoted>[^“”]*)[“”]|[‘’](?<quoted>[^‘’]*)[‘’]|(?<bare>[^\s;"'“”‘’\\]+))""", RegexOptions.Singleline)]
    private static partial Regex Option();

    [GeneratedRegex($@"\G{Gap}*(?:;{Gap}*)?(?:\}}{Gap}*(?:;{Gap}*)?)?\z", RegexOptions.Singleline)]
    private static partial Regex Tail();

    [GeneratedRegex(@"\\(?:[0-3][0-7]{2}|[0-7]{1,2}|.)", RegexOptions.Singleline)]
    private static partial Regex Escape();
}
