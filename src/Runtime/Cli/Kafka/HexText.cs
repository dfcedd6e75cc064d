namespace Tickwire.Cli.Kafka;

/// <summary>Reads hex as people save it: plain, wrapped, in pairs, or as an array in some language, with comments.</summary>
internal static class HexText
{
    private const string Punctuation = ",;:-\"'[]{}()\uFEFF";

    /// <exception cref="InvalidDataException">The text is not hex.</exception>
    public static ReadOnlyMemory<byte> Parse(string text)
    {
        byte[] bytes = new byte[(text.Length / 2) + 1];
        int digits = 0;
        for (int at = 0; at < text.Length;)
        {
            var rest = text.AsSpan(at);
            if (rest is ['0' or '\\', 'x' or 'X', ..])
            {
                if (digits % 2 != 0 || rest is not [_, _, var first, ..] || !char.IsAsciiHexDigit(first))
                {
                    throw Fault(text, at, digits % 2 != 0 ? $"half a byte comes before '{rest[..2]}'" : $"no digit follows '{rest[..2]}'");
                }

                // 0x5 is a whole byte.
                digits += rest is [_, _, _, var second, ..] && char.IsAsciiHexDigit(second) ? 0 : 1;
                at += 2;
            }
            else if (char.IsAsciiHexDigit(rest[0]))
            {
                int value = rest[0] <= '9' ? rest[0] - '0' : char.ToLowerInvariant(rest[0]) - 'a' + 10;
                bytes[digits / 2] |= (byte)(digits % 2 == 0 ? value << 4 : value);
                digits++;
                at++;
            }
            else if (rest is ['#', ..] or ['/', '/', ..])
            {
                at += rest.IndexOfAny('\r', '\n') is >= 0 and var end ? end : rest.Length;
            }
            else
            {
                at += char.IsWhiteSpace(rest[0]) || Punctuation.Contains(rest[0]) ? 1 : throw Fault(text, at, $"'{rest[0]}' is not a hex digit");
            }
        }

        return digits % 2 == 0 ? bytes.AsMemory(0, digits / 2) : throw new InvalidDataException($"The input has {digits} hex digits, and a byte takes two.");
    }

    private static InvalidDataException Fault(string text, int position, string cause)
    {
        var before = text.AsSpan(0, position);
        int line = 1 + before.Count('\r') + before.Count('\n') - before.Count("\r\n");
        return new InvalidDataException($"Line {line}, column {position - before.LastIndexOfAny('\r', '\n')}: {cause}.");
    }
}
