using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>What the next value of JSON or MessagePack is.</summary>
internal enum NamedKind
{
    Other,
    Null,
    Boolean,
    Number,
    String,
    Bytes,
    Time,
    Array,
    Map,
}

/// <summary>Reads JSON or MessagePack for generated code. A method that returns false has recorded a <see cref="WireFault"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref partial struct NamedReader
{
    private readonly ReadOnlySpan<byte> _input;
    private readonly int _maxDepth;
    private readonly bool _refusesUnknown;
    private readonly bool _readsNumbersAsText;
    private int _position;
    private int _depthLeft;

    internal NamedReader(ReadOnlySpan<byte> source, CodecOptions? options, bool json)
    {
        _input = json && source is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? FromUtf16(source) : source;
        _position = json && _input.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        _depthLeft = _maxDepth = CodecOptions.MaxDepthOf(options);
        _refusesUnknown = options is { RefuseUnknownMembers: true };
        _readsNumbersAsText = json && options is { ReadNumbersAsText: true };
        IsJson = json;
    }

    /// <summary>The offset of the next byte in the input.</summary>
    public readonly int Position => _position;

    internal bool IsJson { get; }

    /// <summary>Whether another parser has checked the syntax by its own options, which may allow trailing commas.</summary>
    internal bool AllowsTrailingCommas { get; init; }

    private readonly ReadOnlySpan<byte> Rest => _input[_position..];

    /// <summary>Starts a struct, one level deeper.</summary>
    public bool TryBeginStruct(out Container members) => TryBeginItems(out members, isMap: true) && TryEnter();

    /// <summary>Finds the next member that is one of a level's fields, and passes over the others.</summary>
    /// <param name="members">The object.</param>
    /// <param name="names">The level's names.</param>
    /// <param name="isLastLevel">Whether this is the most derived level, which knows all the names and so may refuse others.</param>
    /// <returns>The field's index, with the reader at its value; <see cref="FieldNames.End"/>; or <see cref="WireFault.Failed"/>.</returns>
    public int NextField(scoped ref Container members, FieldNames names, bool isLastLevel)
    {
        while (true)
        {
            if (!TryNextItem(ref members, out bool found))
            {
                return WireFault.Failed;
            }

            if (!found)
            {
                Leave();
                return FieldNames.End;
            }

            // Most input was written by us, with the names in order and spelt just so.
            var encoded = IsJson ? names.AsJson : names.AsMessagePack;
            if ((uint)members.Expected < (uint)encoded.Length && SkipIfNext(encoded[members.Expected]))
            {
                return members.Expected++;
            }

            int index = ReadName(names, mayRefuse: isLastLevel && _refusesUnknown);
            if (index != FieldNames.End)
            {
                members.Expected = index + 1;
                return index;
            }
        }
    }

    /// <summary>Reads a field's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<T, TCodec>(scoped ref T value)
        where TCodec : IValueCodec<T> => TCodec.TryReadNamed(ref this, ref value);

    /// <summary>Passes over the next value if it is null.</summary>
    public bool SkipIfNull() => IsJson ? PeekJson() == 'n' && SkipIfNext("null"u8) : SkipIfNext([0xC0]);

    /// <summary>Records that a field came twice.</summary>
    /// <returns><see cref="WireFault.Failed"/>.</returns>
    public readonly int FailOnDuplicate(string field)
    {
        WireFault.Record(_position, "the member comes twice");
        return WireFault.In(field);
    }

    /// <summary>Looks ahead for the name of the next struct's subtype. The read that follows reports any fault.</summary>
    public readonly SubtypeName FindSubtype()
    {
        var ahead = this;
        bool valid = ahead.TryBeginStruct(out var members);
        while (valid && ahead.TryNextItem(ref members, out bool found) && found && ahead.TryReadText(out var name))
        {
            bool isSubtype = name.SequenceEqual("$type"u8);
            valid = ahead.TryEndKey();
            if (valid && isSubtype)
            {
                return ahead.TryReadText(out name) ? new SubtypeName(name) : new SubtypeName("(not a string)"u8);
            }

            valid = valid && ahead.TrySkip();
        }

        return default;
    }

    internal bool TryEnter() => Nesting.Enter(ref _depthLeft) is not { } refusal || WireFault.Record(_position, refusal);

    internal void Leave() => _depthLeft++;

    internal NamedKind Peek() => IsJson ? PeekJsonKind() : PeekMessagePackKind();

    internal bool TryEnd()
    {
        if (IsJson)
        {
            PeekJson();
        }

        return StructFields.IsWhole(_position, _input.Length);
    }

    internal bool TryBeginItems(out Container items, bool isMap)
    {
        items = new Container { IsMap = isMap };
        return IsJson
            ? SkipJson(isMap ? '{' : '[') || Unexpected(isMap ? "an object" : "an array")
            : TryReadHeader(isMap ? MessagePackHeader.Map : MessagePackHeader.Array, out items.Stated);
    }

    /// <summary>Moves to the next item or key, or past the end of the container.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryNextItem(scoped ref Container items, out bool found)
    {
        if (!IsJson)
        {
            found = items.Count++ < items.Stated;
            return true;
        }

        found = true;
        return (items.Count++ > 0 && !AllowsTrailingCommas && SkipJson(',')) || TryFirstOrLastJsonItem(items, out found);
    }

    internal bool TryEndKey() => !IsJson || SkipJson(':') || Unexpected("':'");

    /// <summary>Reads a string. The span may be scratch memory that the next string overwrites, and its UTF-8 is not yet checked.</summary>
    internal bool TryReadText(out ReadOnlySpan<byte> text) => IsJson ? TryReadJsonString(out text) : TryReadPayload(MessagePackHeader.String, out text);

    internal bool TryReadString(scoped ref string? value)
    {
        int start = _position;
        return (_readsNumbersAsText && PeekJsonKind() == NamedKind.Number ? TryReadJsonNumber(out var text) : TryReadText(out text))
            && (Utf8Text.TryDecode(text, ReadableFrom(text), ref value) || WireFault.Record(start, "the text is not valid UTF-8"));
    }

    /// <summary>Reads bytes. The span may be scratch memory that the next string overwrites.</summary>
    internal bool TryReadBytes(out ReadOnlySpan<byte> bytes) => IsJson ? TryReadBase64(out bytes) : TryReadPayload(MessagePackHeader.Binary, out bytes);

    /// <summary>Reads a value of any fixed-size type but an enum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryReadScalar<T>(scoped ref T value) => IsJson ? TryReadJsonScalar(ref value) : TryReadMessagePackScalar(ref value);

    /// <summary>Checks and passes over any value. Objects count as structs do, and arrays directly in arrays have the same limit.</summary>
    internal bool TrySkip(int arrayDepth = 0)
    {
        var kind = Peek();
        if (kind is not (NamedKind.Array or NamedKind.Map))
        {
            return IsJson ? TrySkipJsonScalar(kind) : TrySkipMessagePackScalar();
        }

        bool isMap = kind == NamedKind.Map;
        int arraysLeft = _maxDepth - arrayDepth;
        if (!TryBeginItems(out var items, isMap) || !(isMap ? TryEnter() : Nesting.Enter(ref arraysLeft) is not { } refusal || WireFault.Record(_position, refusal)))
        {
            return false;
        }

        bool valid;
        while ((valid = TryNextItem(ref items, out bool found)) && found)
        {
            if ((isMap && !((IsJson ? TryReadText(out _) : TrySkip()) && TryEndKey())) || !TrySkip(isMap ? 0 : arrayDepth + 1))
            {
                return false;
            }
        }

        _depthLeft += isMap ? 1 : 0;
        return valid;
    }

    internal bool Unexpected(string expected)
    {
        string found = _position >= _input.Length ? "the end of the input" : Peek() switch
        {
            NamedKind.Other => $"the byte 0x{_input[Math.Min(_position, _input.Length - 1)]:X2}",
            NamedKind.Map => "an object",
            var kind => kind.ToString().ToLowerInvariant(),
        };
        return WireFault.Record(_position, "{0}", $"expected {expected}, and found {found}");
    }

    private static bool Invalid<T>(int offset) => WireFault.Record(offset, "the value is not a valid {0}, or has more digits than that can hold", typeof(T).Name);

    private static byte[] FromUtf16(ReadOnlySpan<byte> source)
    {
        // Bad UTF-16 is left as it is, where the parser refuses its first byte.
        try
        {
            return Encoding.UTF8.GetBytes(new UnicodeEncoding(bigEndian: source[0] == 0xFE, byteOrderMark: false, throwOnInvalidBytes: true).GetString(source[2..]));
        }
        catch (DecoderFallbackException)
        {
            return source.ToArray();
        }
    }

    private readonly int ReadableFrom(ReadOnlySpan<byte> text) => _input.Overlaps(text, out int offset) ? _input.Length - offset : text.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SkipIfNext(scoped ReadOnlySpan<byte> expected)
    {
        if (!ShortBytes.StartsWith(Rest, expected))
        {
            return false;
        }

        _position += expected.Length;
        return true;
    }

    /// <returns>The field's index; <see cref="FieldNames.End"/> after passing over another member; or <see cref="WireFault.Failed"/>.</returns>
    private int ReadName(FieldNames names, bool mayRefuse)
    {
        int start = _position;
        if (!TryReadText(out var utf8) || !TryEndKey())
        {
            return WireFault.Failed;
        }

        using var name = new TextBuffer(utf8, stackalloc char[TextBuffer.StackLength]);
        if (names.IndexOf(name.Text) is >= 0 and var index)
        {
            return index;
        }

        if (mayRefuse && name.Text is not FieldNames.SubtypeMember && !names.IsInherited(name.Text))
        {
            WireFault.Record(start, "it has the unknown member '{0}'", WireFault.Quote(utf8));
            return WireFault.Failed;
        }

        return TrySkip() ? FieldNames.End : WireFault.Failed;
    }
}
