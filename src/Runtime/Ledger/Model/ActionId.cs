using System.Globalization;

namespace Tickwire.Ledger;

/// <summary>Numbers the ledger's actions in order: a transaction's offset, and then the action's place in it. A contract has its create's number.</summary>
internal static class ActionId
{
    public const int PerTransaction = 1 << PlaceBits;
    public const long MaxOffset = (long.MaxValue >> PlaceBits) - 1;

    private const int PlaceBits = 20;

    public static long Of(long offset, int place) => (offset << PlaceBits) + place;

    public static long LastOf(long offset) => Of(offset, PerTransaction - 1);

    public static long OffsetOf(long action) => action >> PlaceBits;

    public static string Format(long action) => string.Create(CultureInfo.InvariantCulture, $"#{OffsetOf(action)}:{action % PerTransaction}");

    public static long? Parse(string? text) =>
        text is ['#', ..] && text[1..].Split(':') is [var first, var second]
        && long.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out long offset) && offset <= MaxOffset
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int place) && Format(Of(offset, place)) == text ? Of(offset, place) : null;
}
