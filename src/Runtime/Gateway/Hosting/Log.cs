using Microsoft.Extensions.Logging;

namespace Tickwire.Gateway;

/// <summary>Everything that the gateway logs.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Critical, "The gateway's graph has failed, so the application stops.")]
    public static partial void GraphFailed(ILogger logger, Exception error);

    [LoggerMessage(2, LogLevel.Warning, "The state '{State}' has more than {Limit} keys, which is MaxStateKeys. From now on, those that ticked longest ago are dropped.")]
    public static partial void StateIsFull(ILogger logger, string state, int limit);

    [LoggerMessage(3, LogLevel.Information, "A WebSocket client was closed: {Reason}")]
    public static partial void ClientClosed(ILogger logger, string reason);
}
