using System.Text;

namespace Tickwire.Tests.Protection;

/// <summary>A record, as a test writes and reads it.</summary>
internal sealed record Item(byte[]? Value, byte[]? Key = null, params (string Name, byte[]? Value)[] Headers)
{
    public const string EnvelopeName = "tickwire.encryption";

    public long Offset { get; init; }

    public string Text => Encoding.UTF8.GetString(Value);

    public byte[] Envelope => Headers.Single(header => header.Name == EnvelopeName).Value;

    /// <summary>Makes a record of text, in which single quotes stand for double ones.</summary>
    public static implicit operator Item(string text) => new(Utf8(text.Replace('\'', '"')));

    public static implicit operator Item(byte[] value) => new(value);

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Batch(IEnumerable<Item> items, RecordBatchOptions options = default)
    {
        using var builder = new RecordBatchBuilder();
        builder.Begin(options);
        foreach (var item in items)
        {
            builder.Add(1000, item.Key, item.Value, item.Key is null, item.Value is null, item.Offset == 0 ? null : item.Offset);
            foreach (var (name, value) in item.Headers)
            {
                if (value is null)
                {
                    builder.AddNullHeader(Utf8(name));
                }
                else
                {
                    builder.AddHeader(Utf8(name), value);
                }
            }
        }

        return Requests.Bytes(builder);
    }

    public static List<Item> In(ReadOnlyMemory<byte>? batches)
    {
        using var buffer = new RecordBuffer();
        List<Item> items = [];
        foreach (var batch in new RecordBatchReader(batches.GetValueOrDefault().Span))
        {
            Assert.True(batch.HasValidCrc);
            foreach (var record in batch.ReadRecords(buffer))
            {
                List<(string, byte[])> headers = [];
                foreach (var header in record.Headers)
                {
                    headers.Add((Encoding.UTF8.GetString(header.Key), header.IsValueNull ? null : header.Value.ToArray()));
                }

                items.Add(new Item(record.IsValueNull ? null : record.Value.ToArray(), record.IsKeyNull ? null : record.Key.ToArray(), [.. headers]) { Offset = record.Offset });
            }
        }

        return items;
    }

    public Item WithEnvelope(byte[] envelope) => this with { Headers = [.. Headers.Where(header => header.Name != EnvelopeName), (EnvelopeName, envelope)] };

    /// <summary>Everything but the offset, one character to a byte.</summary>
    public override string ToString() => string.Join(" | ", [Show(Key), Show(Value), .. Headers.Select(header => $"{header.Name}={Show(header.Value)}")]);

    private static string Show(byte[]? bytes) => bytes is null ? "null" : $"<{Encoding.Latin1.GetString(bytes)}>";
}
