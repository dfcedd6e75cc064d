using System.Buffers.Binary;
using System.Collections.Concurrent;

namespace Tickwire.Proxy.Protection;

/// <summary>An AES-GCM key that records are encrypted with. Any thread may use it.</summary>
internal sealed class DataKey(byte[] secret, WrappedKey wrapped)
{
    /// <summary>A key is replaced after so many values, each KiB of a long one counting as another. That is far inside AES-GCM's bounds.</summary>
    public const long MostUses = 1 << 28;

    // A cipher serves one thread at a time, and costs more to make than to use.
    private readonly ConcurrentStack<Gcm> _idle = [];
    private Gcm? _spare;
    private long _uses;

    public WrappedKey Wrapped => wrapped;

    public bool IsWornOut => Volatile.Read(ref _uses) >= MostUses;

    public void CountUses(long uses) => Interlocked.Add(ref _uses, uses);

    /// <summary>Writes the ciphertext and then the tag. The serial and the number make the nonce, and must never come twice.</summary>
    public void Seal(long serial, int number, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> plain, Span<byte> output)
    {
        CountUses(1 + (plain.Length / 1024));
        var cipher = Rent();
        cipher.Seal(Nonce(stackalloc byte[Gcm.NonceSize], serial, number), associated, plain, output);
        Return(cipher);
    }

    /// <exception cref="RecordFault">It is not what was sealed.</exception>
    public void Open(long serial, int number, ReadOnlySpan<byte> associated, ReadOnlySpan<byte> sealedBytes, Span<byte> plain)
    {
        var cipher = Rent();
        bool isSound = cipher.TryOpen(Nonce(stackalloc byte[Gcm.NonceSize], serial, number), associated, sealedBytes, plain);
        Return(cipher);
        if (!isSound)
        {
            throw RecordFault.Changed();
        }
    }

    private static Span<byte> Nonce(Span<byte> nonce, long serial, int number)
    {
        BinaryPrimitives.WriteInt64BigEndian(nonce, serial);
        BinaryPrimitives.WriteInt32BigEndian(nonce[sizeof(long)..], number);
        return nonce;
    }

    private Gcm Rent() => Interlocked.Exchange(ref _spare, null) ?? (_idle.TryPop(out var cipher) ? cipher : Gcm.Create(secret));

    private void Return(Gcm cipher)
    {
        if (Interlocked.Exchange(ref _spare, cipher) is { } displaced)
        {
            _idle.Push(displaced);
        }
    }
}
