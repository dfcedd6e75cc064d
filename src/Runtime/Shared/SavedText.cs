using System.Text;

namespace Tickwire;

/// <summary>Takes text as editors save it.</summary>
internal static class SavedText
{
    /// <summary>Gives UTF-8 without a byte-order mark. UTF-16 is told by its mark, or by the zero beside its first character.</summary>
    /// <exception cref="InvalidDataException">It is UTF-16, and broken.</exception>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Span is [0xFF, 0xFE, ..] or [not 0, 0, ..] or [0xFE, 0xFF, ..] or [0, not 0, ..])
        {
            try
            {
                bytes = Encoding.UTF8.GetBytes(new UnicodeEncoding(bigEndian: bytes.Span[0] == 0 || bytes.Span is [0xFE, 0xFF, ..], byteOrderMark: false, throwOnInvalidBytes: true).GetString(bytes.Span));
            }
            catch (DecoderFallbackException error)
            {
                throw new InvalidDataException($"it is not valid UTF-16, at byte {error.Index + 1}", error);
            }
        }

        return bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
    }
}
