using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>Shows a value on one line, the same in every culture. Control characters are escaped, so that no value can forge a line of a log.</summary>
internal static class ValueText
{
    private const int DeepestList = 8;

    public static string Of(object? value)
    {
        string text = Show(value, depth: 0);
        return text.Any(IsControl) ? string.Concat(text.Select(next => IsControl(next) ? Escape(next) : next.ToString())) : text;
    }

    private static string Show(object? value, int depth) => value switch
    {
        null => "null",
        string text => text,
        IStruct => value.ToString() ?? "",
        IDictionary or ICollection or ITuple when depth == DeepestList => "...",
        IDictionary map => $"{{{string.Join(", ", map.Keys.Cast<object>().Select(key => $"{Show(key, depth + 1)}: {Show(map[key], depth + 1)}"))}}}",
        ICollection items => $"[{string.Join(", ", items.Cast<object?>().Select(item => Show(item, depth + 1)))}]",
        ITuple parts => $"({string.Join(", ", Enumerable.Range(0, parts.Length).Select(index => Show(parts[index], depth + 1)))})",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static bool IsControl(char next) => char.IsControl(next) || next is '\u2028' or '\u2029';

    private static string Escape(char control) => control switch
    {
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ => $"\\u{(int)control:x4}",
    };
}
