using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Tickwire.CompilerServices;
using Tickwire.Kafka;

namespace Tickwire.Cli.Kafka;

/// <summary>Prints each frame as one JSON object.</summary>
internal sealed class FramePrinter(Stream output, int maxInflatedBytes) : IDisposable
{
    // A value is written in pieces, since it may be longer than the writer takes at once.
    private const int PieceSize = 64 * 1024;

    private static readonly SearchValues<byte> ControlBytes = SearchValues.Create([.. Enumerable.Range(0, ' ').Except(['\t', '\r', '\n']).Select(code => (byte)code)]);

    private readonly Utf8JsonWriter _json = new(output, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = true, NewLine = "\n" });
    private readonly RecordBuffer _buffer = new(maxInflatedBytes);
    private List<WireFormatException> _faults = [];

    /// <returns>What is wrong with the frame, with offsets in the whole input.</returns>
    public List<WireFormatException> Print(Frame read)
    {
        if (read is not GoodFrame frame)
        {
            return [((BadFrame)read).Fault];
        }

        _faults = [];
        _json.WriteStartObject();
        _json.WriteString("message", frame.Body.Name);
        _json.WriteNumber("version", frame.Version);
        int end = WriteMessage("header", frame, 0, frame.Header, frame.HeaderVersion);
        end = WriteMessage("body", frame, end, frame.Body, frame.Version);
        if (end < frame.Bytes.Length)
        {
            _json.WriteNumber("trailingBytes", frame.Bytes.Length - end);
            _faults.Add(new WireFormatException(frame.Position + end, frame.Body.Name, $"{frame.Bytes.Length - end} byte(s) follow the body of version {frame.Version}"));
        }

        _json.WriteEndObject();
        _json.Flush();
        _json.Reset();
        output.Write("\n"u8);
        return _faults;
    }

    public void Dispose()
    {
        _buffer.Dispose();
        _json.Dispose();
    }

    /// <returns>Where the message ends in the frame.</returns>
    private int WriteMessage(string name, GoodFrame frame, int start, KafkaMessageDescriptor message, short version)
    {
        var reader = KafkaInput.Begin(message, frame.Bytes.Span[start..], version);
        _json.WritePropertyName(name);
        new KafkaJsonWriter(_json, version, (records, position) => WriteBatches(records, frame.Position + start + position)).WriteStruct(ref reader, message.Layout);
        return start + reader.Position;
    }

    private void WriteBatches(ReadOnlySpan<byte> records, int position)
    {
        _json.WriteStartArray();
        var batches = new RecordBatchReader(records);
        try
        {
            while (batches.MoveNext())
            {
                WriteBatch(batches.Current, position);
            }

            if (batches.Consumed < records.Length)
            {
                _json.WriteStartObject();
                _json.WriteNumber("partialBytes", records.Length - batches.Consumed);
                _json.WriteEndObject();
            }
        }
        catch (WireFormatException fault)
        {
            WriteFault(fault, position);
        }

        _json.WriteEndArray();
    }

    private void WriteBatch(RecordBatch batch, int position)
    {
        _json.WriteStartObject();
        WriteBatchHeader(batch);
        if (!batch.HasValidCrc)
        {
            _json.WriteBoolean("hasValidCrc", false);
            _faults.Add(new WireFormatException(position + batch.Position, "RecordBatch.Crc", "the checksum does not fit the batch"));
        }

        _json.WriteStartArray("records");
        try
        {
            foreach (var record in batch.ReadRecords(_buffer))
            {
                WriteRecord(record, record.IsControl ? record.ReadControl() : null);
            }
        }
        catch (WireFormatException fault)
        {
            WriteFault(fault, position);
        }

        _json.WriteEndArray();
        _json.WriteEndObject();
    }

    private void WriteBatchHeader(RecordBatch batch)
    {
        _json.WriteNumber("magic", batch.Magic);
        _json.WriteString("compression", batch.Compression.ToString().ToLowerInvariant());

        // A legacy message states no first offset, and has no producer.
        bool isCurrent = batch.Magic >= 2;
        if (isCurrent)
        {
            _json.WriteNumber("baseOffset", batch.BaseOffset);
        }

        _json.WriteNumber("lastOffset", batch.LastOffset);
        _json.WriteString("timestampType", batch.TimestampType.ToString());
        _json.WriteNumber("maxTimestamp", batch.MaxTimestamp);
        if (isCurrent)
        {
            _json.WriteNumber(batch.DeleteHorizon is null ? "baseTimestamp" : "deleteHorizon", batch.BaseTimestamp);
            _json.WriteNumber("partitionLeaderEpoch", batch.PartitionLeaderEpoch);
            _json.WriteNumber("producerId", batch.ProducerId);
            _json.WriteNumber("producerEpoch", batch.ProducerEpoch);
            _json.WriteNumber("baseSequence", batch.BaseSequence);
            _json.WriteBoolean("isTransactional", batch.IsTransactional);
            _json.WriteBoolean("isControl", batch.IsControl);
        }

        _json.WriteNumber("crc", batch.Crc);
    }

    private void WriteRecord(RecordView record, ControlRecord? control)
    {
        _json.WriteStartObject();
        _json.WriteNumber("offset", record.Offset);
        _json.WriteNumber("timestamp", record.Timestamp);
        WriteBytes("key", record.Key, record.IsKeyNull);
        WriteBytes("value", record.Value, record.IsValueNull);
        _json.WriteStartArray("headers");
        foreach (var header in record.Headers)
        {
            _json.WriteStartObject();
            WriteBytes("key", header.Key, isNull: false);
            WriteBytes("value", header.Value, header.IsValueNull);
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
        if (control is var (type, epoch))
        {
            _json.WriteString("controlType", type.ToString());
            _json.WriteNumber("coordinatorEpoch", epoch);
        }

        _json.WriteEndObject();
    }

    /// <summary>Writes text as a string, and other bytes as <c>{"hex": "..."}</c>.</summary>
    private void WriteBytes(string name, ReadOnlySpan<byte> bytes, bool isNull)
    {
        _json.WritePropertyName(name);
        if (isNull)
        {
            _json.WriteNullValue();
        }
        else if (Utf8.IsValid(bytes) && !bytes.ContainsAny(ControlBytes))
        {
            WritePieces(bytes, asHex: false);
        }
        else
        {
            _json.WriteStartObject();
            _json.WritePropertyName("hex");
            WritePieces(bytes, asHex: true);
            _json.WriteEndObject();
        }
    }

    private void WritePieces(ReadOnlySpan<byte> bytes, bool asHex)
    {
        do
        {
            var piece = bytes[..Math.Min(bytes.Length, PieceSize)];
            bytes = bytes[piece.Length..];
            if (asHex)
            {
                _json.WriteStringValueSegment(Convert.ToHexStringLower(piece), isFinalSegment: bytes.IsEmpty);
            }
            else
            {
                _json.WriteStringValueSegment(piece, isFinalSegment: bytes.IsEmpty);
            }

            if (_json.BytesPending > PieceSize)
            {
                _json.Flush();
            }
        }
        while (!bytes.IsEmpty);
    }

    /// <summary>Ends a list of batches or records at the one that cannot be read.</summary>
    private void WriteFault(WireFormatException fault, int position)
    {
        _faults.Add(new WireFormatException(position + fault.Offset, fault.Path, fault.Cause, fault));
        _json.WriteStartObject();
        _json.WriteString("error", $"{fault.Path}: {fault.Cause}");
        _json.WriteEndObject();
    }
}
