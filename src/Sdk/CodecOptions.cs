namespace Tickwire;

/// <summary>Settings for reading and writing structs.</summary>
public sealed class CodecOptions
{
    internal const int DefaultMaxDepth = 64;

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

    /// <summary>Turns a value of a foreign type, found in a field of type <see cref="object"/>, into one that the formats carry.</summary>
    /// <remarks>It is for JSON and MessagePack. Without it, such a value is an error.</remarks>
    public Func<object, object?>? ConvertForeignValue { get; init; }

    internal static int MaxDepthOf(CodecOptions? options) => options is null ? DefaultMaxDepth : options.MaxDepth;
}
