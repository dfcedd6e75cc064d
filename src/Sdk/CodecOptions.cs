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

    internal static int MaxDepthOf(CodecOptions? options) => options is null ? DefaultMaxDepth : options.MaxDepth;
}
