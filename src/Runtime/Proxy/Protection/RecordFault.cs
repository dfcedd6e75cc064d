namespace Tickwire.Proxy.Protection;

/// <summary>Why a record cannot be protected, opened or accepted. Clients and logs see the cause, so it never quotes a value.</summary>
internal sealed class RecordFault(string cause) : Exception(cause)
{
    public const int MaxDepth = 64;

    public static RecordFault TooDeep() => new($"it nests deeper than {MaxDepth}");

    public static RecordFault Changed() => new("it has been changed since it was encrypted");
}
