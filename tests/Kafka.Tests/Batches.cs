using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Tickwire.Tests;

/// <summary>A record that outlives its batch. Bytes are in hex, and headers are <c>key=value</c> with spaces between.</summary>
internal sealed record Row(long Offset, long Timestamp, string Key, string Value, string Headers = "")
{
    public static Row Of(RecordView record)
    {
        var headers = new List<string>();
        foreach (var header in record.Headers)
        {
            headers.Add(Header(Hex(header.Key), header.IsValueNull ? null : Hex(header.Value)));
        }

        Assert.Equal(record.HeaderCount, headers.Count);
        return new Row(record.Offset, record.Timestamp, record.IsKeyNull ? null : Hex(record.Key), record.IsValueNull ? null : Hex(record.Value), string.Join(' ', headers));
    }

    public static Row Text(long offset, long timestamp, string key, string value) => new(offset, timestamp, Hex(Encoding.UTF8.GetBytes(key)), Hex(Encoding.UTF8.GetBytes(value)));

    public static string Header(string key, string value) => value is null ? key + "!" : $"{key}={value}";

    public static string Hex(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(bytes);

    public void AddTo(RecordBatchBuilder builder)
    {
        builder.Add(Timestamp, Convert.FromHexString(Key ?? "ee"), Convert.FromHexString(Value ?? "ee"), Key is null, Value is null, Offset);
        foreach (string[] header in Headers.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(header => header.TrimEnd('!').Split('=')))
        {
            if (header is [var key, var value])
            {
                builder.AddHeader(Convert.FromHexString(key), Convert.FromHexString(value));
            }
            else
            {
                builder.AddNullHeader(Convert.FromHexString(header[0]));
            }
        }
    }
}

/// <summary>Makes and reads batches for tests.</summary>
internal static class Batches
{
    public const int HeaderSize = 61;

    public static readonly Row[] Three = [Row.Text(0, 1000, "a", "one") with { Headers = "68=69 6e!" }, Row.Text(1, 900, "b", "two") with { Key = null }, new(2, 1100, "", null)];

    public static TheoryData<Compression> Compressions => [.. Enum.GetValues<Compression>()];

    public static TheoryData<Compression> RealCompressions => [.. Enum.GetValues<Compression>().Skip(1)];

    public static byte[] Build(Compression compression, params Row[] rows) => Build(new RecordBatchOptions { Compression = compression }, rows);

    public static byte[] Build(RecordBatchOptions options, params Row[] rows)
    {
        using var builder = new RecordBatchBuilder();
        builder.Begin(options);
        Array.ForEach(rows, row => row.AddTo(builder));
        return BytesOf(builder);
    }

    public static byte[] BytesOf(RecordBatchBuilder builder)
    {
        var output = new ArrayBufferWriter<byte>();
        builder.WriteTo(output);
        return output.WrittenSpan.ToArray();
    }

    public static RecordBatch First(ReadOnlySpan<byte> records)
    {
        var batches = new RecordBatchReader(records);
        Assert.True(batches.MoveNext());
        return batches.Current;
    }

    public static List<Row> Read(ReadOnlySpan<byte> records, int maxBytes = RecordBuffer.DefaultMaxBytes)
    {
        using var buffer = new RecordBuffer(maxBytes);
        return Read(records, buffer);
    }

    public static List<Row> Read(ReadOnlySpan<byte> records, RecordBuffer buffer)
    {
        var rows = new List<Row>();
        foreach (var batch in new RecordBatchReader(records))
        {
            foreach (var record in batch.ReadRecords(buffer))
            {
                rows.Add(Row.Of(record));
            }
        }

        return rows;
    }

    /// <summary>Rebuilds a v2 batch from its own parts, as a proxy that changes nothing would.</summary>
    public static void Copy(RecordBatch batch, RecordBatchBuilder builder, RecordBuffer buffer)
    {
        builder.BeginLike(batch);
        foreach (var record in batch.ReadRecords(buffer))
        {
            builder.AddLike(record);
            foreach (var header in record.Headers)
            {
                builder.AddHeader(header);
            }
        }
    }

    /// <summary>A v2 batch around any bytes, with the right length and a stale CRC.</summary>
    public static byte[] Around(ReadOnlySpan<byte> records, Compression compression = Compression.None, int count = 1)
    {
        byte[] batch = [.. Build(Compression.None, Three).AsSpan(0, HeaderSize), .. records];
        BinaryPrimitives.WriteInt32BigEndian(batch.AsSpan(8), batch.Length - 12);
        BinaryPrimitives.WriteInt32BigEndian(batch.AsSpan(57), count);
        batch[22] = (byte)compression;
        return batch;
    }

    /// <summary>A message of magic 0 or 1 with no key.</summary>
    public static byte[] Legacy(int magic, long offset, long timestamp, byte[] value, int attributes = 0)
    {
        byte[] content = [(byte)magic, (byte)attributes, .. magic == 0 ? [] : BigEndian(timestamp, 8), .. BigEndian(-1, 4), .. BigEndian(value.Length, 4), .. value];
        return [.. BigEndian(offset, 8), .. BigEndian(content.Length + 4, 4), .. BigEndian(BitwiseCrc(content, 0xEDB88320), 4), .. content];
    }

    public static byte[] Gzip(ReadOnlySpan<byte> bytes)
    {
        var output = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(output, System.IO.Compression.CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return output.ToArray();
    }

    /// <summary>A CRC by its definition, which shares nothing with the product's.</summary>
    public static uint BitwiseCrc(ReadOnlySpan<byte> bytes, uint reversedPolynomial)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ reversedPolynomial;
            }
        }

        return ~crc;
    }

    private static byte[] BigEndian(long value, int size) => [.. BitConverter.GetBytes(value).Take(size).Reverse()];
}
