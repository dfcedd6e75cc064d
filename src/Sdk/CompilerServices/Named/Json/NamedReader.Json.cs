using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Tickwire.CompilerServices;

public ref partial struct NamedReader
{
    private const int EndOfInput = -1;

    private static readonly SearchValues<byte> EndsPlainText = SearchValues.Create([.. Enumerable.Range(0, 0x20).Select(code => (byte)code), (byte)'"', (byte)'\\']);

    /// <summary>Takes a number, checking JSON's grammar for it.</summary>
    internal bool TryReadJsonNumber(out ReadOnlySpan<byte> text)
    {
        PeekJson();
        text = Rest;
        int start = text is [(byte)'-', ..] ? 1 : 0, end = SkipDigits(text, start);
        bool valid = end > start && (text[start] != '0' || end == start + 1);
        if (valid && end < text.Length && text[end] == '.')
        {
            valid = (start = end + 1) < (end = SkipDigits(text, start));
        }

        if (valid && end < text.Length && (text[end] | 0x20) == 'e')
        {
            valid = (start = end + (text[(end + 1)..] is [(byte)'+' or (byte)'-', ..] ? 2 : 1)) < (end = SkipDigits(text, start));
        }

        if (!valid)
        {
            return Peek() == NamedKind.Number ? WireFault.Record(_position, "the number is malformed") : Unexpected("a number");
        }

        text = text[..end];
        _position += end;
        return true;
    }

    private static int SkipDigits(ReadOnlySpan<byte> text, int index)
    {
        while ((uint)index < (uint)text.Length && (uint)(text[index] - '0') <= 9)
        {
            index++;
        }

        return index;
    }

    /// <summary>Finds the first quote, backslash or control character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindEndOfPlainText(ReadOnlySpan<byte> text)
    {
        if (text.Length >= Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(text);
            var ends = Vector128.Equals(bytes, Vector128.Create((byte)'"')) | Vector128.Equals(bytes, Vector128.Create((byte)'\\')) | Vector128.LessThan(bytes, Vector128.Create((byte)' '));
            if (ends.ExtractMostSignificantBits() is not 0 and var found)
            {
                return (int)uint.TrailingZeroCount(found);
            }
        }

        return text.IndexOfAny(EndsPlainText);
    }

    /// <summary>Passes over white space and comments, and gives the next byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PeekJson() => (uint)_position < (uint)_input.Length && _input[_position] is > (byte)' ' and not (byte)'/' and var next ? next : SkipTrivia();

    private int SkipTrivia()
    {
        while (_position < _input.Length)
        {
            int length = Rest switch
            {
                [(byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t', ..] => 1,
                [(byte)'/', (byte)'/', ..] => Rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : Rest.Length,
                [(byte)'/', (byte)'*', ..] => Rest[2..].IndexOf("*/"u8) is >= 0 and var end ? end + 4 : 0,
                _ => 0,
            };
            if (length == 0)
            {
                return _input[_position];
            }

            _position += length;
        }

        return EndOfInput;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SkipJson(char expected)
    {
        if (PeekJson() != expected)
        {
            return false;
        }

        _position++;
        return true;
    }

    private NamedKind PeekJsonKind() => PeekJson() switch
    {
        '"' => NamedKind.String,
        '{' => NamedKind.Map,
        '[' => NamedKind.Array,
        'n' when Rest.StartsWith("null"u8) => NamedKind.Null,
        't' or 'f' when Rest.StartsWith("true"u8) || Rest.StartsWith("false"u8) => NamedKind.Boolean,
        '-' or (>= '0' and <= '9') => NamedKind.Number,
        _ => NamedKind.Other,
    };

    private bool TryFirstOrLastJsonItem(Container items, out bool found)
    {
        bool mayGoOn = items.Count == 1 || (AllowsTrailingCommas && SkipJson(','));
        found = !SkipJson(items.IsMap ? '}' : ']');
        return !found || mayGoOn || Unexpected(items.IsMap ? "',' or '}'" : "',' or ']'");
    }

    private bool TryReadJsonString(out ReadOnlySpan<byte> text)
    {
        if (!SkipJson('"'))
        {
            text = default;
            return Unexpected("a string");
        }

        text = Rest;
        int length = FindEndOfPlainText(text);
        if (length < 0 || text[length] != '"')
        {
            return TryUnescape(out text);
        }

        text = text[..length];
        _position += length + 1;
        return true;
    }

    private bool TryUnescape(out ReadOnlySpan<byte> text)
    {
        text = default;
        int written = 0;
        while (FindEndOfPlainText(Rest) is >= 0 and var plain)
        {
            var scratch = Scratch.Get(written + plain + 4, keep: written);
            Rest[..plain].CopyTo(scratch[written..]);
            (written, _position) = (written + plain, _position + plain);
            if (SkipIfNext("\""u8))
            {
                text = scratch[..written];
                return true;
            }

            if (!TryReadEscape(out var rune))
            {
                return WireFault.Record(_position, "the string has a control character, a bad escape, or half of a surrogate pair");
            }

            written += rune.EncodeToUtf8(scratch[written..]);
        }

        return WireFault.Record(_input.Length, "the input ends too soon, in a string");
    }

    private bool TryReadEscape(out Rune rune)
    {
        rune = default;
        if (Rest is [(byte)'\\', var letter, ..] && "\"\\/bfnrt"u8.IndexOf(letter) is >= 0 and var index)
        {
            rune = new Rune("\"\\/\b\f\n\r\t"[index]);
            _position += 2;
            return true;
        }

        return TryReadCodeUnit(out char first) && (Rune.TryCreate(first, out rune) || (TryReadCodeUnit(out char second) && Rune.TryCreate(first, second, out rune)));
    }

    private bool TryReadCodeUnit(out char unit)
    {
        ushort code = 0;
        bool valid = Rest is [(byte)'\\', (byte)'u', _, _, _, _, ..] && Utf8Parser.TryParse(Rest[2..6], out code, out int length, 'X') && length == 4;
        unit = (char)code;
        _position += valid ? 6 : 0;
        return valid;
    }

    private bool TryReadBase64(out ReadOnlySpan<byte> bytes)
    {
        int start = _position;
        if (!TryReadJsonString(out bytes))
        {
            return false;
        }

        // The text may be in the scratch memory already, so it is decoded in place.
        var scratch = Scratch.Get(bytes.Length, keep: 0)[..bytes.Length];
        bytes.CopyTo(scratch);
        bool valid = Base64.DecodeFromUtf8InPlace(scratch, out int length) == OperationStatus.Done;
        bytes = scratch[..length];
        return valid || WireFault.Record(start, "the text is not base64");
    }

    private bool TryReadJsonScalar<T>(scoped ref T value)
    {
        bool isQuoted = PeekJson() == '"';
        int start = _position;
        if (typeof(T) == typeof(bool) && !isQuoted)
        {
            bool isTrue = SkipIfNext("true"u8);
            value = ScalarText.As<bool, T>(isTrue);
            return isTrue || SkipIfNext("false"u8) || Unexpected("true or false");
        }

        bool isText = isQuoted || ScalarText.IsTime<T>() || typeof(T) == typeof(Guid) || typeof(T) == typeof(char);
        return (isText ? TryReadJsonString(out var text) : TryReadJsonNumber(out text)) && (TryParse(text, out value) || Invalid<T>(start));
    }

    private static bool TryParse<T>(ReadOnlySpan<byte> text, out T value)
    {
        if (typeof(T) == typeof(bool))
        {
            value = ScalarText.As<bool, T>(text.Length == 4);
            return Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "false"u8);
        }

        if (typeof(T) == typeof(char))
        {
            bool isOne = Rune.DecodeFromUtf8(text, out var rune, out int length) == OperationStatus.Done && length == text.Length && rune.IsBmp;
            value = ScalarText.As<char, T>((char)rune.Value);
            return isOne;
        }

        return ScalarText.TryParse(text, out value);
    }

    private bool TrySkipJsonScalar(NamedKind kind) => kind switch
    {
        NamedKind.String => TryReadJsonString(out _),
        NamedKind.Number => TryReadJsonNumber(out _),
        _ => SkipIfNext("null"u8) || SkipIfNext("true"u8) || SkipIfNext("false"u8) || Unexpected("a value"),
    };
}
