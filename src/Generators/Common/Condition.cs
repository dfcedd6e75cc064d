namespace Tickwire.Generators;

/// <summary>Builds C# conditions, folding constants so that generated code has no dead branch.</summary>
internal static class Condition
{
    public const string True = "true";
    public const string False = "false";

    public static string Of(bool value) => value ? True : False;

    public static string And(params string[] terms)
    {
        string[] open = [.. terms.Where(term => term != True)];
        return open.Contains(False) ? False
            : open.Length == 0 ? True
            : open.Length == 1 ? open[0]
            : string.Join(" && ", open.Select(term => term.Contains(" || ") ? $"({term})" : term));
    }
}
