using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Tickwire.Generators.Kafka;

namespace Tickwire.Analyzers.WireLock;

/// <summary>The words of one line of a lock, taken from left to right. After the first fault, the values given mean nothing.</summary>
internal sealed class LockLine(string text, Location where)
{
    private static readonly Regex Token = new("""
        "(?:[^"\\]|\\.)*"|#.*|[^\s#\uFEFF]+
        """);

    private readonly Queue<string> _words = new(Token.Matches(text).Cast<Match>().Select(match => match.Value).Where(word => word[0] != '#'));

    public Location Where => where;

    public bool IsDone => _words.Count == 0;

    public string? Fault { get; private set; }

    public void Fail(string cause) => Fault ??= cause;

    public bool Take(string keyword) => !IsDone && _words.Peek() == keyword && _words.Dequeue() is not null;

    public string Word(string what) => Next(what, word => word.Contains('"') ? null : word) ?? "";

    public string Quoted(string what) => Next(what + " in quotes", word =>
        SyntaxFactory.ParseToken(word) is { Value: string value, ContainsDiagnostics: false } token && token.Text == word ? value : null) ?? "";

    public int Number(string what) => Next(what, word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : (int?)null) ?? 0;

    public decimal SignedNumber(string what) =>
        Next(what, word => decimal.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out decimal value) ? value : (decimal?)null) ?? 0;

    public VersionRange Range(string keyword)
    {
        Next($"'{keyword}'", word => word == keyword ? word : null);
        return Next("a range of versions", VersionRange.Parse) ?? VersionRange.None;
    }

    public VersionRange OptionalRange(string keyword) => !IsDone && _words.Peek() == keyword ? Range(keyword) : VersionRange.None;

    public void End()
    {
        if (!IsDone)
        {
            Fail($"{Shown(_words.Peek())} is not expected here");
        }
    }

    private static string Shown(string word) => $"'{string.Concat(word.Take(60).Select(next => char.IsControl(next) ? ' ' : next))}'";

    private T? Next<T>(string what, Func<string, T?> parse)
    {
        if (IsDone)
        {
            Fail($"the line ends where {what} should be");
            return default;
        }

        string word = _words.Dequeue();
        var value = parse(word);
        if (value is null)
        {
            Fail($"{Shown(word)} stands where {what} should be");
        }

        return value;
    }
}
