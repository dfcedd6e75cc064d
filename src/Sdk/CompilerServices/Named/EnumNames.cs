using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>The names of an enum's values, as UTF-8.</summary>
internal static class EnumNames<T>
    where T : struct, Enum
{
    private const int MostToScan = 16;

    private static readonly T[] Values = [.. Enum.GetNames<T>().Select(Enum.Parse<T>)];
    private static readonly byte[][] Names = [.. Enum.GetNames<T>().Select(Encoding.UTF8.GetBytes)];
    private static readonly Dictionary<T, byte[]> ByValue = Values.Distinct().ToDictionary(value => value, value => Encoding.UTF8.GetBytes(value.ToString()));

    public static bool IsFlags { get; } = typeof(T).IsDefined(typeof(FlagsAttribute), inherit: false);

    /// <summary>The length of the longest text that a combination of flags can have.</summary>
    public static int LongestText { get; } = Names.Sum(name => name.Length + 2) + ScalarText.MaxLength;

    public static byte[]? NameOf(T value) => ByValue.GetValueOrDefault(value);

    /// <summary>Reads a name in any letter case, a number, or for flags a list of names.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out T value)
    {
        for (int index = 0; index < Math.Min(Names.Length, MostToScan); index++)
        {
            if (text.SequenceEqual(Names[index]))
            {
                value = Values[index];
                return true;
            }
        }

        using var chars = new TextBuffer(text, stackalloc char[TextBuffer.StackLength]);
        value = default;
        return (IsFlags || !chars.Text.Contains(',')) && (Enum.TryParse(chars.Text, out value) || Enum.TryParse(chars.Text, ignoreCase: true, out value));
    }
}
