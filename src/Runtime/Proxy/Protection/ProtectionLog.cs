namespace Tickwire.Proxy.Protection;

/// <summary>What encryption logs.</summary>
internal static partial class ProtectionLog
{
    [LoggerMessage(100, LogLevel.Warning, "Made version {Version} of the master key '{Name}' in {Path}. Back that file up: records cannot be read without it.")]
    public static partial void MasterKeyMade(ILogger logger, int version, string name, string path);

    [LoggerMessage(101, LogLevel.Warning, "The key '{Name}' cannot be used: {Cause}")]
    public static partial void KeyFailed(ILogger logger, string name, string cause);
}
