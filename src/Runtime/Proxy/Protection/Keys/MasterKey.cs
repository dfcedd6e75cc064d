using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Tickwire.Proxy.Protection;

/// <summary>One version of a key in the key file.</summary>
internal sealed class MasterKey(string name, int version, byte[] secret)
{
    private const int Size = 32;
    private const int Overhead = sizeof(int) + Gcm.NonceSize + Gcm.TagSize;

    public string Name => name;

    public int Version => version;

    public static MasterKey Make(string name, int version) => new(name, version, RandomNumberGenerator.GetBytes(Size));

    public static MasterKey Read(ConfigReader key) => new(
        key.Text("id") is { } name && KeyName.IsWord(name) ? name : throw key.Fault("id", "It must be letters, digits, '.', '_' and '-'"),
        (int)(key.Number("version", 1, int.MaxValue - 1) ?? throw key.Missing("version")),
        key.Text("secret") is { } text && Base64.IsValid(text, out int size) && size == Size ? Convert.FromBase64String(text) : throw key.Fault("secret", $"It must be {Size} bytes in base64"));

    /// <returns>The version that wrapped a key, or 0 if that is not a wrapped key.</returns>
    public static int VersionOf(byte[] wrapped) => wrapped.Length > Overhead ? BinaryPrimitives.ReadInt32BigEndian(wrapped) : 0;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("id", name);
        json.WriteNumber("version", version);
        json.WriteBase64String("secret", secret);
        json.WriteEndObject();
    }

    public byte[] Wrap(byte[] dataKey)
    {
        byte[] wrapped = new byte[Overhead + dataKey.Length];
        var nonce = wrapped.AsSpan(sizeof(int), Gcm.NonceSize);
        BinaryPrimitives.WriteInt32BigEndian(wrapped, version);
        RandomNumberGenerator.Fill(nonce);
        using var cipher = new AesGcm(secret, Gcm.TagSize);
        cipher.Encrypt(nonce, dataKey, CiphertextIn(wrapped), wrapped.AsSpan(^Gcm.TagSize), Encoding.UTF8.GetBytes(name));
        return wrapped;
    }

    public byte[] Unwrap(byte[] wrapped)
    {
        try
        {
            byte[] dataKey = new byte[wrapped.Length - Overhead];
            using var cipher = new AesGcm(secret, Gcm.TagSize);
            cipher.Decrypt(wrapped.AsSpan(sizeof(int), Gcm.NonceSize), CiphertextIn(wrapped), wrapped.AsSpan(^Gcm.TagSize), dataKey, Encoding.UTF8.GetBytes(name));
            return dataKey;
        }
        catch (AuthenticationTagMismatchException)
        {
            throw new KeyFault("the record has been changed, or was encrypted with another key file", isOutage: false);
        }
    }

    private static Span<byte> CiphertextIn(byte[] wrapped) => wrapped.AsSpan((sizeof(int) + Gcm.NonceSize)..^Gcm.TagSize);
}
