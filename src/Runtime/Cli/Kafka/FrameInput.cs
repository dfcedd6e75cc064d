using System.Text;
using Tickwire.Cli.Fix;

namespace Tickwire.Cli.Kafka;

/// <summary>Gets the bytes that a file holds, or that it spells in hex.</summary>
internal static class FrameInput
{
    /// <exception cref="InvalidDataException">The input is empty, past the limit, or text that is not hex.</exception>
    public static ReadOnlyMemory<byte> Read(string? path, Stream standardInput, int maxBytes)
    {
        using var input = path is null or "-" ? standardInput : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        var content = ReadAll(input, maxBytes);
        var bytes = TextOf(content.Span) is { } text ? HexText.Parse(text) : content;
        return bytes.IsEmpty ? throw new InvalidDataException("The input holds no bytes.") : bytes;
    }

    private static ReadOnlyMemory<byte> ReadAll(Stream input, int maxBytes)
    {
        var content = new MemoryStream();
        byte[] block = new byte[64 * 1024];
        while (input.Read(block) is > 0 and var read)
        {
            if (read > maxBytes - content.Length)
            {
                throw new InvalidDataException($"The input is over the limit of {maxBytes} bytes, which --max-input-bytes sets.");
            }

            content.Write(block, 0, read);
        }

        return content.GetBuffer().AsMemory(0, (int)content.Length);
    }

    /// <summary>A frame's lengths and small numbers are control characters in any encoding, and text has none but white space.</summary>
    private static string? TextOf(ReadOnlySpan<byte> content)
    {
        (var encoding, int markSize) = content switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Escaped.EncodingOf(content), 0),
        };
        string text = encoding.GetString(content[markSize..]);

        // Any two bytes are some character in UTF-16, so there the text must also be mostly ASCII.
        bool isText = !text.Any(next => next < ' ' && !char.IsWhiteSpace(next)) && 2L * text.Count(char.IsAscii) >= text.Length
            && (encoding is not UnicodeEncoding || markSize > 0 || text.All(next => next <= 0xFF));
        return isText ? text : null;
    }
}
