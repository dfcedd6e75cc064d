using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Compares bytes by content.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Bytes
{
    /// <summary>Compares bytes. Null equals only null.</summary>
    public static bool AreEqual(ReadOnlyMemory<byte>? left, ReadOnlyMemory<byte>? right) =>
        left.HasValue == right.HasValue && left.GetValueOrDefault().Span.SequenceEqual(right.GetValueOrDefault().Span);

    /// <summary>Compares unknown fields. Null counts as none.</summary>
    public static bool AreEqual(UnknownFieldCollection? left, UnknownFieldCollection? right) =>
        (left is null ? default : left.Entries).SequenceEqual(right is null ? default : right.Entries);

    internal static int Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = default(HashCode);
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }
}
