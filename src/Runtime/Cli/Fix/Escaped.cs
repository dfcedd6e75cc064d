using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Tickwire.Cli.Fix;

/// <summary>Turns a log's bytes into text that is safe to show.</summary>
internal static class Escaped
{
    /// <summary>Bytes above 127 are hardly ever valid UTF-8 by chance.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;

    /// <summary>Spells out whatever could move a terminal's cursor, or pass for another line.</summary>
    public static string Text(string text) => !text.Any(IsHidden) ? text : string.Concat(text.Select(next => !IsHidden(next) ? $"{next}" : next <= 0xFF ? $"\\x{(int)next:X2}" : $"\\u{(int)next:X4}"));

    private static bool IsHidden(char next) => char.GetUnicodeCategory(next) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
