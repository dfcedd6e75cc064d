using System.Text.RegularExpressions;

namespace Tickwire.Proxy.Protection;

/// <summary>The numbers are stored in records.</summary>
internal enum KeyHome : byte
{
    File = 0,
    Vault = 1,
    Aws = 2,
}

/// <summary>A master key. It has no host and no path: records are not trusted to say where the proxy connects.</summary>
internal readonly partial record struct KeyName(KeyHome Home, string Name)
{
    public bool IsValid => Name.Length <= 512 && Home switch
    {
        KeyHome.File or KeyHome.Vault => IsWord(Name),
        KeyHome.Aws => AwsId().IsMatch(Name),
        _ => false,
    };

    /// <summary>Whether a text can be neither more nor less than one part of a path.</summary>
    public static bool IsWord(string text) => Word().IsMatch(text);

    [GeneratedRegex(@"^(?!\.+\z)[A-Za-z0-9_.-]+\z")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(arn:[a-z-]+:kms:[a-z0-9-]+:[0-9]+:)?[A-Za-z0-9_./-]+\z")]
    private static partial Regex AwsId();
}

/// <summary>A data key as records carry it, encrypted by its master key.</summary>
internal sealed record WrappedKey(KeyName Master, byte[] Bytes)
{
    public bool Equals(WrappedKey? other) => Master == other?.Master && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add(Master);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }
}

/// <summary>Asks for a data key to encrypt with.</summary>
/// <param name="Master">Its master key.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="IsFromRecord">Whether a client had a part in the master key's name.</param>
internal sealed record KeyOrder(KeyName Master, int Size, bool IsFromRecord);
