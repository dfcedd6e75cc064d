using System.Globalization;

namespace Tickwire.Ledger;

/// <summary>Offsets as the API has them: text of one length, which so sorts as they do.</summary>
internal static class Offsets
{
    public static string? Format(long offset) => offset == ContractLedger.Beginning ? null : offset.ToString("D16", CultureInfo.InvariantCulture);

    public static long Parse(string text, long head = ActionId.MaxOffset) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long offset) && offset <= head
        ? offset
        : throw ApiError.BadRequest($"'{ApiError.Quote(text)}' is no offset of this ledger.");
}
