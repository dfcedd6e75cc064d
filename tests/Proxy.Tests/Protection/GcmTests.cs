using Tickwire.Proxy.Protection;

namespace Tickwire.Tests.Protection;

public class GcmTests
{
    [Theory]
    [InlineData(16)]
    [InlineData(32)]
    public void ThisSystemsCipherAgreesWithTheFrameworks(int keySize)
    {
        var random = new Random(keySize);
        byte[] secret = Bytes(keySize);
        Gcm ours = Gcm.Create(secret), frameworks = new FrameworkGcm(secret);
        foreach (int length in Enumerable.Range(0, 100).Append(1024).Append(100_001))
        {
            byte[] nonce = Bytes(Gcm.NonceSize), associated = Bytes(length % 19), plain = Bytes(length), expected = new byte[length + Gcm.TagSize], actual = new byte[expected.Length];
            frameworks.Seal(nonce, associated, plain, expected);
            ours.Seal(nonce, associated, plain, actual);
            Assert.Equal(expected, actual);

            actual[random.Next(actual.Length)] ^= 1;
            foreach (var cipher in new[] { ours, frameworks })
            {
                byte[] opened = Bytes(length);
                Assert.False(cipher.TryOpen(nonce, associated, actual, opened));
                Assert.False(cipher.TryOpen(nonce, [.. associated, 0], expected, opened));
                Assert.False(cipher.TryOpen(Bytes(Gcm.NonceSize), associated, expected, opened));
                Assert.Equal(new byte[length], opened);
                Assert.True(cipher.TryOpen(nonce, associated, expected, opened));
                Assert.Equal(plain, opened);
            }
        }

        Assert.ThrowsAny<ArgumentException>(() => ours.Seal(Bytes(Gcm.NonceSize), [], Bytes(9), new byte[8 + Gcm.TagSize]));
        Assert.ThrowsAny<ArgumentException>(() => ours.TryOpen(Bytes(Gcm.NonceSize), [], Bytes(9 + Gcm.TagSize), new byte[8]));

        byte[] Bytes(int count)
        {
            byte[] bytes = new byte[count];
            random.NextBytes(bytes);
            return bytes;
        }
    }
}
