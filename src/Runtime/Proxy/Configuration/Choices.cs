using System.Text.Json;

namespace Tickwire.Proxy;

/// <summary>Spells an enum's values as settings do, such as <c>SASL_SSL</c>.</summary>
internal static class Choices
{
    public static string Name<TChoice>(TChoice choice)
        where TChoice : struct, Enum => JsonNamingPolicy.SnakeCaseUpper.ConvertName(choice.ToString());

    /// <summary>Reads one in any case, and with or without its separators.</summary>
    public static TChoice? Parse<TChoice>(string text)
        where TChoice : struct, Enum
    {
        string letters = string.Concat(text.Where(letter => letter is not ('_' or '-')));
        return Enum.GetValues<TChoice>().Cast<TChoice?>().FirstOrDefault(choice => letters.Equals(choice.ToString(), StringComparison.OrdinalIgnoreCase));
    }

    public static string List<TChoice>()
        where TChoice : struct, Enum => string.Join(", ", Enum.GetValues<TChoice>().Select(Name));
}
