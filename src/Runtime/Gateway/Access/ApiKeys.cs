using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Tickwire.Gateway;

/// <summary>Checks API keys, in a time that tells nothing of them.</summary>
internal sealed class ApiKeys(GatewayAccess access)
{
    private readonly byte[][] _hashes = [.. access.ApiKeys.Select(Hash)];

    public bool AreSet => _hashes.Length > 0;

    /// <summary>The framework logs each request's URL, and a key may be in its query.</summary>
    public static void KeepOutOfLogs(LoggerFilterOptions logging, GatewayAccess access)
    {
        // A provider that has rules of its own heeds no others, so each gets one that keeps its level but for that category.
        const string Requests = "Microsoft.AspNetCore.Hosting.Diagnostics";
        foreach (string? provider in access.ApiKeys.Count == 0 ? [] : logging.Rules.Select(rule => rule.ProviderName).Prepend(null).Distinct().ToList())
        {
            logging.Rules.Add(new LoggerFilterRule(provider, Requests, LogLevel.Warning, filter: null));
        }
    }

    public bool IsIn(HttpRequest request) =>
        AreSet && (request.Headers[access.ApiKeyName].Any(IsValid) || FindInQuery(request) is not null || IsValid(request.Cookies[access.ApiKeyName]));

    /// <summary>Has a browser keep a key that came in the URL, so that the page's own requests pass.</summary>
    public void Remember(HttpContext context) => TryRemember(context, FindInQuery(context.Request));

    /// <summary>Has a browser keep a key, if it is valid.</summary>
    public bool TryRemember(HttpContext context, string? key)
    {
        if (!IsValid(key))
        {
            return false;
        }

        context.Response.Cookies.Append(access.ApiKeyName, key!, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = context.Request.IsHttps, MaxAge = TimeSpan.FromHours(12) });
        return true;
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private string? FindInQuery(HttpRequest request) => request.Query[access.ApiKeyName].FirstOrDefault(IsValid);

    private bool IsValid(string? key) => !string.IsNullOrEmpty(key) && Hash(key) is var hash && Array.Exists(_hashes, known => CryptographicOperations.FixedTimeEquals(known, hash));
}
