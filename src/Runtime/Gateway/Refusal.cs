using Microsoft.AspNetCore.Http;

namespace Tickwire.Gateway;

/// <summary>A request that cannot be served. It becomes an error body or an error frame.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    private const int LongestQuote = 100;

    public int Status => status;

    /// <summary>For a 422, the members and indexes that lead to the fault.</summary>
    public object[]? Location { get; private init; }

    public static Refusal Invalid(object[] location, string cause) => new(StatusCodes.Status422UnprocessableEntity, cause) { Location = location };

    public static Refusal BadRequest(string cause) => new(StatusCodes.Status400BadRequest, cause);

    public static Refusal NotFound(string what, string name, string? key = null) => new(StatusCodes.Status404NotFound, $"{what} not found: {Quote(key is null ? name : $"{name}/{key}")}");

    public static Refusal TooLarge(string what, int limit, string setting) => new(StatusCodes.Status413PayloadTooLarge, $"{what} is over the limit of {limit}, which is {setting}");

    public static Refusal Unavailable(string cause) => new(StatusCodes.Status503ServiceUnavailable, cause);

    /// <summary>Cuts a client's text, so that an answer is never as large as its request.</summary>
    public static string Quote(string text) => text.Length <= LongestQuote ? text : text[..(char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote)] + "...";
}
