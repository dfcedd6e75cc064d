using Microsoft.Extensions.Logging;

namespace Tickwire.Ledger;

/// <summary>Everything that the ledger logs.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Warning, "The trigger '{Trigger}' resumes from its stored offset. {Cause}")]
    public static partial void TriggerResumes(ILogger logger, string trigger, string cause, Exception? error);

    public static void TriggerRefused(ILogger logger, string trigger, string cause, Exception? error) => LogTriggerRefused(logger, trigger, cause.ReplaceLineEndings(" "), error);

    [LoggerMessage(3, LogLevel.Error, "The trigger '{Trigger}' has failed, and will be tried again in {Pause}.")]
    public static partial void TriggerFailed(ILogger logger, string trigger, TimeSpan pause, Exception error);

    [LoggerMessage(4, LogLevel.Error, "A request has failed with the status {Status}.")]
    public static partial void RequestFailed(ILogger logger, int status, Exception error);

    [LoggerMessage(2, LogLevel.Warning, "A command of the trigger '{Trigger}' was refused. {Cause}")]
    private static partial void LogTriggerRefused(ILogger logger, string trigger, string cause, Exception? error);
}
