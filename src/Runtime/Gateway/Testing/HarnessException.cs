namespace Tickwire.Gateway;

/// <summary>A step of a harness's script has failed, or has never run.</summary>
public sealed class HarnessException : Exception
{
    internal HarnessException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
