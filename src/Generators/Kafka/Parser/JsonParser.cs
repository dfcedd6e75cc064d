using System.Text;
using System.Text.Json;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Kafka;

/// <summary>Parses JSON with comments into nodes that know their positions in characters.</summary>
internal sealed class JsonParser
{
    // A struct takes two levels, an array and an object, and structs may nest 64 deep.
    private const int MaxDepth = (2 * 64) + 2;

    private readonly byte[] _utf8;
    private int _lastByte;
    private int _lastChar;

    private JsonParser(string text) => _utf8 = Encoding.UTF8.GetBytes(text);

    public static JsonNode? Parse(SchemaContext context)
    {
        string text = WithoutComments(context.Text.ToString());
        if (text.IndexOf('\uFFFD') is >= 0 and var undecoded)
        {
            context.Report(Rules.BadJson, new TextSpan(undecoded, 1), "this character could not be decoded; save the file as UTF-8");
            return null;
        }

        var parser = new JsonParser(text);
        var reader = new Utf8JsonReader(parser._utf8, new JsonReaderOptions { MaxDepth = MaxDepth });
        try
        {
            reader.Read();
            var root = parser.ReadValue(ref reader, key: null);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            context.Report(Rules.BadJson, new TextSpan(parser.CharOffset(parser.ByteOffset(error)), 0), Explain(error));
        }
        catch (InvalidOperationException)
        {
            context.Report(Rules.BadJson, parser.SpanOf(ref reader), "the string holds half of a surrogate pair");
        }

        return null;
    }

    /// <summary>Blanks comments and keeps every position. The reader's own mode refuses them in some places where Apache's generator allows them.</summary>
    private static string WithoutComments(string text)
    {
        char[] chars = text.ToCharArray();
        bool inString = false;
        for (int index = 0; index < chars.Length; index++)
        {
            if (inString)
            {
                inString = chars[index] != '"';
                index += chars[index] == '\\' ? 1 : 0;
                continue;
            }

            inString = chars[index] == '"';
            int end = chars[index] == '\uFEFF' ? index + 1 : CommentEnd(text, index);
            for (int blank = index; blank < end; blank++)
            {
                chars[blank] = chars[blank] == '\n' ? '\n' : ' ';
            }

            index = Math.Max(index, end - 1);
        }

        return new string(chars);
    }

    private static int CommentEnd(string text, int start)
    {
        if (text[start] != '/' || start + 1 == text.Length)
        {
            return start;
        }

        return text[start + 1] switch
        {
            '/' => text.IndexOfAny(['\r', '\n'], start) is >= 0 and var end ? end : text.Length,
            '*' => text.IndexOf("*/", start + 2, StringComparison.Ordinal) is >= 0 and var end ? end + 2 : start,
            _ => start,
        };
    }

    /// <summary>Drops what the reader's message says to programmers: its options, and a position that counts from 0.</summary>
    private static string Explain(JsonException error) =>
        error.Message.StartsWith("The input does not contain any JSON", StringComparison.Ordinal)
            ? "the file is empty"
            : error.Message.Split([" LineNumber:", " which is not supported in this mode"], StringSplitOptions.None)[0].TrimEnd('.');

    private JsonNode ReadValue(ref Utf8JsonReader reader, JsonNode? key)
    {
        var span = SpanOf(ref reader);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var map = new JsonNode(JsonKind.Object, span) { Key = key };
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var name = new JsonNode(JsonKind.Scalar, SpanOf(ref reader), reader.GetString()!);
                    reader.Read();
                    map.Children.Add(ReadValue(ref reader, name));
                }

                return map;
            case JsonTokenType.StartArray:
                var array = new JsonNode(JsonKind.Array, span) { Key = key };
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    array.Children.Add(ReadValue(ref reader, key: null));
                }

                return array;
            case JsonTokenType.Null:
                return new JsonNode(JsonKind.Null, span) { Key = key };
            default:
                string text = reader.TokenType == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan.ToArray());
                return new JsonNode(JsonKind.Scalar, span, text) { Key = key };
        }
    }

    private TextSpan SpanOf(ref Utf8JsonReader reader)
    {
        int quotes = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? 2 : 0;
        int start = (int)reader.TokenStartIndex;
        return TextSpan.FromBounds(CharOffset(start), CharOffset(start + reader.ValueSpan.Length + quotes));
    }

    private int ByteOffset(JsonException error)
    {
        int lineStart = 0;
        for (long line = 0; line < error.LineNumber; line++)
        {
            lineStart = Array.IndexOf(_utf8, (byte)'\n', lineStart) + 1;
        }

        return (int)Math.Min(lineStart + error.BytePositionInLine.GetValueOrDefault(), _utf8.Length);
    }

    // Tokens come in order, so counting on from the last one keeps the whole parse linear.
    private int CharOffset(int byteOffset)
    {
        if (byteOffset < _lastByte)
        {
            (_lastByte, _lastChar) = (0, 0);
        }

        _lastChar += Encoding.UTF8.GetCharCount(_utf8, _lastByte, byteOffset - _lastByte);
        _lastByte = byteOffset;
        return _lastChar;
    }
}
