using System.Text;

namespace Tickwire.Proxy;

/// <summary>Reads the small documents of an identity provider, whose address may also be a file's.</summary>
internal static class Web
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5), AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(8),
        MaxResponseContentBufferSize = 4 * 1024 * 1024,
    };

    /// <exception cref="ProxyConfigurationException">It is not an address.</exception>
    public static Uri Address(string text) =>
        Uri.TryCreate(text.StartsWith("file:/", StringComparison.Ordinal) ? $"file:///{text[5..].TrimStart('/')}" : text, UriKind.Absolute, out var address) && address.Scheme is "https" or "http" or "file"
            ? address
            : throw new ProxyConfigurationException("It must start with https://, http:// or file://.");

    /// <exception cref="IOException">It cannot be read.</exception>
    public static async Task<string> ReadAsync(Uri address)
    {
        if (!address.IsFile)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            return await SendAsync(request);
        }

        try
        {
            return Encoding.UTF8.GetString(SavedText.ToUtf8(await File.ReadAllBytesAsync(address.LocalPath)).Span);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or InvalidDataException)
        {
            throw new IOException($"{address.LocalPath}: {error.Message}", error);
        }
    }

    /// <exception cref="IOException">It failed, or was refused.</exception>
    public static async Task<string> SendAsync(HttpRequestMessage request)
    {
        try
        {
            using var response = await Http.SendAsync(request);
            return Encoding.UTF8.GetString(await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            throw new IOException($"{request.RequestUri!.Host}: {error.Message}", error);
        }
    }
}
