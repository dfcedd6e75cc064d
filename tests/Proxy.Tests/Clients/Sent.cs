namespace Tickwire.Tests.Clients;

/// <summary>A record that a client is to produce. Its headers are <c>name=value</c> pairs, with commas between.</summary>
internal sealed record Sent(Compression Compression, int Partition, long Offset, string? Key, string? Value, string Headers)
{
    /// <summary>How a line shows a null key or value. The spelling is kcat's.</summary>
    public const string Null = "NULL";

    /// <summary>The compression, as clients' settings name it.</summary>
    public string Codec => Compression.ToString().ToLowerInvariant();

    /// <summary>The line that tells a client's program to produce the record.</summary>
    public string Instruction => $"{Codec}|{Partition}|{Key ?? Null}|{Value ?? Null}|{Headers}";

    /// <summary>The line that a client reports when it consumes the record.</summary>
    public string Receipt => ReceiptOf(Partition, Offset, Key, Value, Headers);

    public static string ReceiptOf(int partition, long offset, string? key, string? value, string headers) => $"{partition}|{offset}|{key ?? Null}|{value ?? Null}|{headers}";
}
