using System.Buffers.Text;

namespace Tickwire.Proxy.Protection;

/// <summary>How encrypted bytes stand in a record: after a marker where they are a whole, and as text where they are a field.</summary>
internal static class Ciphertext
{
    /// <summary>No UTF-8 and no MessagePack starts with this byte.</summary>
    public const byte Marker = 0xC1;

    public const int WholeOverhead = 1 + Gcm.TagSize;

    private const string Prefix = "enc:";

    public static bool IsWhole(ReadOnlySpan<byte> bytes) => bytes.Length >= WholeOverhead && bytes[0] == Marker;

    public static string ToText(ReadOnlySpan<byte> sealedBytes) => Prefix + Base64Url.EncodeToString(sealedBytes);

    /// <returns>Null unless the text is exactly what <see cref="ToText"/> gives.</returns>
    public static byte[]? FromText(string? text) =>
        text?.StartsWith(Prefix, StringComparison.Ordinal) == true && Base64Url.IsValid(text.AsSpan(Prefix.Length))
        && Base64Url.DecodeFromChars(text.AsSpan(Prefix.Length)) is var bytes && ToText(bytes) == text ? bytes : null;
}
