namespace Allocations;

/// <summary>The FIX codes of the records' words.</summary>
internal static class FixCodes
{
    public static readonly (string Word, string Code)[] SecuritySources =
        [("CUSIP", Fix.SecurityIDSource.Cusip), ("SEDOL", Fix.SecurityIDSource.Sedol), ("ISIN", Fix.SecurityIDSource.Isin), ("RIC", Fix.SecurityIDSource.Ric)];

    public static readonly (string Word, Fix.PartyIDSource Code)[] PartySources =
        [("BIC", Fix.PartyIDSource.Bic), ("MIC", Fix.PartyIDSource.Mic), ("LEI", Fix.PartyIDSource.Lei), ("Proprietary", Fix.PartyIDSource.Proprietary)];

    public static TCode CodeOf<TCode>((string Word, TCode Code)[] codes, string word) =>
        Array.Find(codes, known => known.Word.Equals(word, StringComparison.OrdinalIgnoreCase)) is (not null, var code) ? code : throw new FormatException($"'{word}' has no FIX code. Use one of: {string.Join(", ", codes.Select(known => known.Word))}.");

    public static string WordOf<TCode>((string Word, TCode Code)[] codes, TCode code) =>
        Array.Find(codes, known => Equals(known.Code, code)).Word ?? throw new FormatException($"The workflow has no word for the id source '{code}'.");

    /// <summary>The records' enums have the names of the dictionary's, but not their codes.</summary>
    public static TTarget Convert<TTarget>(Enum value)
        where TTarget : struct, Enum => Enum.GetName(value.GetType(), value) is { } name && Enum.TryParse(name, ignoreCase: true, out TTarget target)
        ? target
        : throw new FormatException($"The {value.GetType().Name} '{value}' has no counterpart.");
}
