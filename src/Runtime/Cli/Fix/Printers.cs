using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Tickwire.Cli.Fix;

internal interface IMessagePrinter
{
    void Print(long line, DecodedMessage message);
}

/// <summary>Prints a field a line, with the entries of groups indented.</summary>
internal sealed class TextPrinter(Stream output) : IMessagePrinter
{
    private readonly StringBuilder _text = new();

    public void Print(long line, DecodedMessage message)
    {
        _text.Clear().Append("line ").Append(line).Append(": ").Append(Escaped.Text(message.Name)).Append('\n');
        Append(message.Fields, indent: 2, isEntry: false);
        output.Write(Encoding.UTF8.GetBytes(_text.Append('\n').ToString()));
    }

    private void Append(List<DecodedField> fields, int indent, bool isEntry)
    {
        foreach (var (index, field) in fields.Index())
        {
            string label = field.Name is null ? field.Label : $"{field.Name} ({field.Tag})";
            _text.Append(' ', indent - 2).Append(isEntry && index == 0 ? "- " : "  ");
            _text.Append(Escaped.Text($"{label} = {field.Value}{(field.Meaning is null ? "" : $" ({field.Meaning})")}")).Append('\n');
            field.Entries?.ForEach(entry => Append(entry, indent + 4, isEntry: true));
        }
    }
}

/// <summary>Prints an object a line. A value is its exact text, a group is an array of objects, and a tag that comes again is an array of its values.</summary>
internal sealed class JsonPrinter(Stream output) : IMessagePrinter
{
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly ArrayBufferWriter<byte> _line = new();

    public void Print(long line, DecodedMessage message)
    {
        _line.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(_line, Readable))
        {
            WriteObject(json, message.Fields);
        }

        output.Write(_line.WrittenSpan);
        output.WriteByte((byte)'\n');
    }

    private static void WriteObject(Utf8JsonWriter json, List<DecodedField> fields)
    {
        json.WriteStartObject();
        foreach (var same in fields.GroupBy(field => field.Label))
        {
            json.WritePropertyName(same.Key);
            if (same.ToList() is [var only])
            {
                WriteValue(json, only);
            }
            else
            {
                WriteArray(json, same, WriteValue);
            }
        }

        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, DecodedField field)
    {
        if (field.Entries is null)
        {
            json.WriteStringValue(field.Value);
        }
        else
        {
            WriteArray(json, field.Entries, WriteObject);
        }
    }

    private static void WriteArray<T>(Utf8JsonWriter json, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(json, item);
        }

        json.WriteEndArray();
    }
}
