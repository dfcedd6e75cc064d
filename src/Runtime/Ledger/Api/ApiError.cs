using Microsoft.AspNetCore.Http;

namespace Tickwire.Ledger;

/// <summary>A request that cannot be served. It becomes an error body or an error frame.</summary>
internal sealed class ApiError(int status, string message) : Exception(message)
{
    private const int LongestQuote = 100;

    public int Status => status;

    public IReadOnlyList<string> UnknownTemplates { get; init; } = [];

    public static ApiError BadRequest(string cause) => new(StatusCodes.Status400BadRequest, cause);

    public static ApiError BadValue(string path, string cause) => BadRequest($"{path} is wrong: {cause}.");

    public static ApiError Forbidden(string cause) => new(StatusCodes.Status403Forbidden, cause);

    public static ApiError Of(LedgerException refusal) => new(
        refusal.Rule switch
        {
            LedgerRule.Authority => StatusCodes.Status403Forbidden,
            LedgerRule.ContractNotFound or LedgerRule.DuplicateKey or LedgerRule.DuplicateCommand => StatusCodes.Status409Conflict,
            LedgerRule.Unavailable => StatusCodes.Status503ServiceUnavailable,
            LedgerRule.Configuration => StatusCodes.Status500InternalServerError,
            _ => StatusCodes.Status400BadRequest,
        },
        refusal.Message);

    /// <summary>Cuts a client's text, so that an answer is never as large as its request.</summary>
    public static string Quote(string text) => text.Length <= LongestQuote ? text : text[..(char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote)] + "...";
}
