using System.Security.Cryptography;

namespace Tickwire.Proxy.Protection;

/// <summary>AES-GCM under one key, for one thread at a time. Sealed bytes are the ciphertext and then the tag.</summary>
internal abstract class Gcm
{
    public const int TagSize = 16;
    public const int NonceSize = 12;

    public static Gcm Create(byte[] secret) => OpenSslGcm.IsAvailable ? new OpenSslGcm(secret) : new FrameworkGcm(secret);

    public abstract void Seal(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> plain, Span<byte> output);

    /// <returns>Whether it is what was sealed. If not, <paramref name="plain"/> is cleared.</returns>
    public abstract bool TryOpen(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> sealedBytes, Span<byte> plain);
}

[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Calls under way may hold a key that its cache has dropped, so the collector frees it.")]
internal sealed class FrameworkGcm(byte[] secret) : Gcm
{
    private readonly AesGcm _cipher = new(secret, TagSize);

    public override void Seal(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> plain, Span<byte> output) =>
        _cipher.Encrypt(nonce, plain, output[..plain.Length], output.Slice(plain.Length, TagSize), associated);

    public override bool TryOpen(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> sealedBytes, Span<byte> plain)
    {
        try
        {
            _cipher.Decrypt(nonce, sealedBytes[..^TagSize], sealedBytes[^TagSize..], plain, associated);
            return true;
        }
        catch (AuthenticationTagMismatchException)
        {
            return false;
        }
    }
}
