using CsCheck;

namespace Tickwire.Tests;

internal static class Seeded
{
    /// <summary>Text of every length that the ASCII paths treat apart, and text beyond ASCII.</summary>
    public static Gen<string> Text { get; } = Gen.OneOf(
        Gen.String[Gen.Char['\0', '\x7F'], 0, 20],
        Gen.String[Gen.Char[' ', '~'], 120, 135],
        Gen.OneOf("a", "Z", "é", "\u0100", "\u0080", "€", "😀", "\"", "\\").Array[0, 20].Select(string.Concat));

    /// <summary>Checks a property on the same values in every run. CsCheck's own sampling fixes only its first value.</summary>
    public static void ForAll<T>(this Gen<T> values, Action<T> check, int count = 300)
    {
        var random = new PCG(1, 2026);
        for (int round = 0; round < count; round++)
        {
            check(values.Generate(random, null, out _));
        }
    }
}
