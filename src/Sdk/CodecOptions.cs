namespace Tickwire;

/// <summary>Settings for reading and writing structs.</summary>
public sealed class CodecOptions
{
    internal const int DefaultMaxDepth = 64;
    internal const int DefaultMaxFixMessageBytes = 4 * 1024 * 1024;

    /// <summary>How many structs deep a value may nest. The default is 64.</summary>
    public int MaxDepth
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = DefaultMaxDepth;

    /// <summary>Whether a JSON or MessagePack member that the struct does not declare is an error. By default it is skipped.</summary>
    public bool RefuseUnknownMembers { get; init; }

    /// <summary>Whether a JSON number is accepted for a string, which then holds its digits. By default it is an error.</summary>
    public bool ReadNumbersAsText { get; init; }

    /// <summary>Turns a value of a foreign type, found in a field of type <see cref="object"/>, into one that the formats carry.</summary>
    /// <remarks>It is for JSON and MessagePack. Without it, such a value is an error.</remarks>
    public Func<object, object?>? ConvertForeignValue { get; init; }

    /// <summary>Whether the text in FIX messages is UTF-8. By default it is Latin-1.</summary>
    public bool FixTextIsUtf8 { get; init; }

    /// <summary>How long a FIX message may be, from its tag 8 to its tag 10. The default is 4 MiB, and the most is 1 GiB.</summary>
    public int MaxFixMessageBytes
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, 1 << 30);
            field = value;
        }
    } = DefaultMaxFixMessageBytes;

    internal static int MaxFixMessageBytesOf(CodecOptions? options) => options is null ? DefaultMaxFixMessageBytes : options.MaxFixMessageBytes;

    internal static int MaxDepthOf(CodecOptions? options) => options is null ? DefaultMaxDepth : options.MaxDepth;
}
