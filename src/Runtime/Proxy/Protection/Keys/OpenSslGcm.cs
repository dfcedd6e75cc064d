using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Tickwire.Proxy.Protection;

/// <summary>Calls the OpenSSL 3 that the framework has loaded.</summary>
/// <remarks><see cref="AesGcm"/> makes the same five calls, but empties OpenSSL's queue of errors before each, which takes longer than encrypting 1 KB.</remarks>
internal sealed partial class OpenSslGcm : Gcm
{
    private const string Library = "libcrypto.so.3";
    private const int GetTag = 0x10;
    private const int SetTag = 0x11;
    private const int Decrypting = 0;
    private const int Encrypting = 1;

    private readonly nint _context = NewContext();

    public OpenSslGcm(byte[] secret)
    {
        nint cipher = secret.Length switch { 16 => Aes128(), 32 => Aes256(), _ => throw new ArgumentException("It must be 16 or 32 bytes.", nameof(secret)) };
        Check(_context == 0 ? 0 : Start(_context, cipher, engine: 0, secret, nonce: default, Encrypting));
    }

    ~OpenSslGcm() => FreeContext(_context);

    public static bool IsAvailable { get; } = OperatingSystem.IsLinux() && SafeEvpPKeyHandle.OpenSslVersion >> 28 == 3 && NativeLibrary.TryLoad(Library, out _);

    public override void Seal(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> plain, Span<byte> output)
    {
        var tag = output.Slice(plain.Length, TagSize);
        Transform(nonce, associated, plain, output, Encrypting);
        Check(Finish(_context, tag, out _));
        Check(Control(_context, GetTag, TagSize, tag));
        GC.KeepAlive(this);
    }

    public override bool TryOpen(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> sealedBytes, Span<byte> plain)
    {
        Span<byte> tag = stackalloc byte[TagSize];
        sealedBytes[^TagSize..].CopyTo(tag);
        Transform(nonce, associated, sealedBytes[..^TagSize], plain, Decrypting);
        Check(Control(_context, SetTag, TagSize, tag));
        bool isSound = Finish(_context, tag, out _) == 1;
        GC.KeepAlive(this);
        if (!isSound)
        {
            CryptographicOperations.ZeroMemory(plain);
            ClearErrors();
        }

        return isSound;
    }

    private static void Check(int result)
    {
        if (result != 1)
        {
            ClearErrors();
            throw new CryptographicException("OpenSSL's AES-GCM has failed.");
        }
    }

    [LibraryImport(Library, EntryPoint = "EVP_CIPHER_CTX_new")]
    private static partial nint NewContext();

    [LibraryImport(Library, EntryPoint = "EVP_CIPHER_CTX_free")]
    private static partial void FreeContext(nint context);

    [LibraryImport(Library, EntryPoint = "EVP_aes_128_gcm")]
    private static partial nint Aes128();

    [LibraryImport(Library, EntryPoint = "EVP_aes_256_gcm")]
    private static partial nint Aes256();

    [LibraryImport(Library, EntryPoint = "EVP_CipherInit_ex")]
    private static partial int Start(nint context, nint cipher, nint engine, ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, int direction);

    [LibraryImport(Library, EntryPoint = "EVP_CipherUpdate")]
    private static partial int Update(nint context, Span<byte> output, out int written, ReadOnlySpan<byte> input, int length);

    [LibraryImport(Library, EntryPoint = "EVP_CipherFinal_ex")]
    private static partial int Finish(nint context, Span<byte> output, out int written);

    [LibraryImport(Library, EntryPoint = "EVP_CIPHER_CTX_ctrl")]
    private static partial int Control(nint context, int command, int length, Span<byte> bytes);

    [LibraryImport(Library, EntryPoint = "ERR_clear_error")]
    private static partial void ClearErrors();

    // A default span is a null pointer. As the output, it marks the input as associated data. The slices check the lengths, which OpenSSL cannot.
    private void Transform(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> input, Span<byte> output, int direction)
    {
        Check(Start(_context, cipher: 0, engine: 0, key: default, nonce[..NonceSize], direction));
        Check(associated.IsEmpty ? 1 : Update(_context, output: default, out _, associated, associated.Length));
        Check(input.IsEmpty ? 1 : Update(_context, output[..input.Length], out _, input, input.Length));
    }
}
