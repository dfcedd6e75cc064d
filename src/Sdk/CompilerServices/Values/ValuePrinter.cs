using System.Collections;
using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>Builds a generated type's <c>ToString</c>: one line, the same in every culture, and safe to log.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValuePrinter
{
    // A nested value prints through its own ToString, which a user may have written, so cycles are caught per thread.
    [ThreadStatic]
    private static List<object>? _open;

    private readonly StringBuilder _text;
    private bool _hasFields;

    /// <summary>Starts the text of a value.</summary>
    public ValuePrinter(string typeName) => _text = new StringBuilder(typeName).Append(" {");

    /// <summary>Adds a field.</summary>
    public ValuePrinter Add(string name, object? value)
    {
        StartField(name);
        Append(value);
        return this;
    }

    /// <summary>Adds a field that may be unset.</summary>
    public ValuePrinter Add(string name, bool isSet, object? value)
    {
        if (isSet)
        {
            return Add(name, value);
        }

        StartField(name).Append("<unset>");
        return this;
    }

    /// <summary>Adds a field whose value must not be shown.</summary>
    public void AddSensitive(string name, bool isSet) => StartField(name).Append(isSet ? "<hidden>" : "<unset>");

    /// <summary>Ends the text, with the tags of any unknown fields.</summary>
    public string Finish(UnknownFieldCollection? unknown)
    {
        var fix = new FixFieldCollection(unknown);
        if (fix.Count > 0)
        {
            Add("UnknownFixTags", fix.Select(field => field.Tag));
        }

        if (unknown?.Select(field => field.Tag).Where(tag => tag != KeptFields.Tag).ToList() is { Count: > 0 } tags)
        {
            Add("UnknownTags", tags);
        }

        return _text.Append(" }").ToString();
    }

    private StringBuilder StartField(string name)
    {
        _text.Append(_hasFields ? ", " : " ").Append(name).Append(" = ");
        _hasFields = true;
        return _text;
    }

    private void Append(object? value)
    {
        switch (value)
        {
            case null:
                _text.Append("null");
                break;
            case string or char:
                AppendQuoted(value.ToString()!);
                break;
            case bool flag:
                _text.Append(flag ? "true" : "false");
                break;
            case DateTime or DateTimeOffset or DateOnly or TimeOnly:
                _text.Append(((IFormattable)value).ToString("O", CultureInfo.InvariantCulture));
                break;
            case ReadOnlyMemory<byte> bytes:
                AppendByteCount(bytes.Length);
                break;
            case Memory<byte> bytes:
                AppendByteCount(bytes.Length);
                break;
            case byte[] bytes when value.GetType() == typeof(byte[]):
                AppendByteCount(bytes.Length);
                break;
            // The default ImmutableArray, the only one whose hash is 0, throws when it is enumerated.
            case IEnumerable when value.GetType().Name == "ImmutableArray`1" && value.GetHashCode() == 0:
                _text.Append("[]");
                break;
            case IFormattable formattable:
                _text.Append(formattable.ToString(null, CultureInfo.InvariantCulture));
                break;
            default:
                AppendNested(value);
                break;
        }
    }

    // Bytes are often large or secret (records, SASL tokens), so only their number shows.
    private void AppendByteCount(int count) => _text.Append(CultureInfo.InvariantCulture, $"<{count} bytes>");

    private void AppendNested(object value)
    {
        var open = _open ??= [];
        if (open.Count >= 2 * CodecOptions.DefaultMaxDepth || open.Exists(outer => ReferenceEquals(outer, value)))
        {
            _text.Append("...");
            return;
        }

        open.Add(value);
        try
        {
            switch (value)
            {
                case IDictionary map:
                    AppendEntries(map);
                    break;
                case IEnumerable items:
                    AppendItems(items);
                    break;
                default:
                    _text.Append(value);
                    break;
            }
        }
        finally
        {
            open.RemoveAt(open.Count - 1);
        }
    }

    private void AppendItems(IEnumerable items)
    {
        _text.Append('[');
        string separator = "";
        foreach (object? item in items)
        {
            _text.Append(separator);
            Append(item);
            separator = ", ";
        }

        _text.Append(']');
    }

    private void AppendEntries(IDictionary map)
    {
        _text.Append('[');
        string separator = "";
        foreach (DictionaryEntry entry in map)
        {
            _text.Append(separator);
            Append(entry.Key);
            _text.Append(": ");
            Append(entry.Value);
            separator = ", ";
        }

        _text.Append(']');
    }

    private void AppendQuoted(string text)
    {
        _text.Append('"');
        foreach (char next in text)
        {
            _ = next switch
            {
                '"' or '\\' => _text.Append('\\').Append(next),
                '\n' => _text.Append("\\n"),
                '\r' => _text.Append("\\r"),
                '\t' => _text.Append("\\t"),
                _ when char.IsControl(next) || next is '\u2028' or '\u2029' => _text.Append(CultureInfo.InvariantCulture, $"\\u{(int)next:X4}"),
                _ => _text.Append(next),
            };
        }

        _text.Append('"');
    }
}
