namespace Tickwire;

/// <summary>The input is truncated, malformed or past a limit.</summary>
public sealed class WireFormatException : FormatException
{
    /// <summary>Describes a fault in the input.</summary>
    /// <param name="offset">The position of the fault, in bytes from the start of the input.</param>
    /// <param name="path">The field that was being read.</param>
    /// <param name="cause">What is wrong.</param>
    /// <param name="innerException">The failure that revealed the fault, if any.</param>
    public WireFormatException(long offset, string path, string cause, Exception? innerException = null)
        : base($"Cannot read {path} at offset {offset}: {cause}.", innerException)
    {
        Offset = offset;
        Path = path;
        Cause = cause;
    }

    /// <summary>The position of the fault, in bytes from the start of the input.</summary>
    public long Offset { get; }

    /// <summary>The field that was being read, such as <c>FetchRequest.Topics[2].Partitions</c>.</summary>
    public string Path { get; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; }
}
