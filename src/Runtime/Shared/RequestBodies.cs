using System.Buffers;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Tickwire;

/// <summary>Reads bodies under a server's own limit.</summary>
internal static class RequestBodies
{
    /// <returns>The body, or null if it is longer than the limit.</returns>
    public static async Task<ReadOnlyMemory<byte>?> ReadBodyAsync(this HttpContext context, int limit)
    {
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } serverLimit)
        {
            serverLimit.MaxRequestBodySize = null;
        }

        // Room is made as bytes come, and not as they are promised.
        for (var body = new ArrayBufferWriter<byte>(); Math.Max(body.WrittenCount, context.Request.ContentLength ?? 0) <= limit;)
        {
            int count = await context.Request.Body.ReadAsync(body.GetMemory(), context.RequestAborted);
            if (count == 0)
            {
                return body.WrittenMemory;
            }

            body.Advance(count);
        }

        return null;
    }
}
