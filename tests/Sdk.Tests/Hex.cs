namespace Tickwire.Tests;

internal static class Hex
{
    public static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));

    public static void AssertEqual(string expected, ReadOnlySpan<byte> actual) => Assert.Equal(Convert.ToHexString(Bytes(expected)), Convert.ToHexString(actual));

    public static byte[] ToArray(this IKafkaMessage message, short version)
    {
        byte[] bytes = new byte[message.SizeOf(version)];
        Assert.Equal(bytes.Length, message.Write(bytes, version));
        return bytes;
    }
}
