using System.Text;

namespace Tickwire.Proxy.Protection;

internal enum MaskType
{
    MaskAll,
    MaskFirstN,
    MaskLastN,
}

/// <summary>Which characters of a text are hidden, and with what.</summary>
internal sealed record MaskRule(MaskType Type, Rune Letter, int Count)
{
    public static MaskRule Read(ConfigReader? rule)
    {
        var type = rule?.Choice<MaskType>("type") ?? MaskType.MaskAll;
        var letter = (rule?.Text("maskingChar") ?? "*").EnumerateRunes().ToArray() is [var only] && !Rune.IsControl(only) ? only : throw rule!.Fault("maskingChar", "It must be one printable character");
        return new MaskRule(type, letter, type == MaskType.MaskAll ? int.MaxValue : (int)(rule!.Number("numberOfChars", 1, int.MaxValue) ?? throw rule.Missing("numberOfChars")));
    }

    public string Apply(string text)
    {
        var (masked, index) = (new StringBuilder(text.Length), 0);
        int first = Type == MaskType.MaskLastN ? Math.Max(0, text.EnumerateRunes().Count() - Count) : 0;
        Span<char> units = stackalloc char[2];
        foreach (var letter in text.EnumerateRunes())
        {
            masked.Append(units[..(index >= first && index - first < Count ? Letter : letter).EncodeToUtf16(units)]);
            index++;
        }

        return masked.ToString();
    }
}
