using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Proxy;

/// <summary>Everything that the proxy logs.</summary>
internal static partial class Log
{
    private const int LongestText = 16 * 1024;

    /// <summary>Keeps a client's text on one line, and from driving a terminal.</summary>
    public static string Printable(string text) => string.Concat(Shortened(text, LongestText).Select(letter =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator ? $"\\u{(int)letter:x4}" : $"{letter}"));

    public static string Shortened(string text, int length) => text.Length <= length ? text : $"{text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)]}...";

    public static void Audit(ILogger logger, string interceptor, KafkaCall call, string message)
    {
        if (logger.IsEnabled(LogLevel.Information))
        {
            var (username, clientId, text) = (Printable(call.Client.Username), Printable(call.ClientId ?? ""), Printable(message));
            Audit(logger, interceptor, call.Api.Name, username, call.Client.VirtualCluster, call.Client.Address, clientId, text);
        }
    }

    public static void AdminChange(ILogger logger, AdminUser user, HttpContext context)
    {
        string route = Printable(context.Request.Path + context.Request.QueryString);
        AdminChange(logger, user.Name, context.Request.Method, route);
    }

    [LoggerMessage(1, LogLevel.Information, "Kafka clients connect to {Bootstrap} ({Protocol}). The admin API is at {Admin}")]
    public static partial void Listening(ILogger logger, BrokerAddress bootstrap, string protocol, Uri admin);

    [LoggerMessage(2, LogLevel.Information, "Stopping, once {Count} connections have their answers.")]
    public static partial void Draining(ILogger logger, int count);

    [LoggerMessage(3, LogLevel.Warning, "Closed the connection from {Client}: {Cause}.")]
    public static partial void ConnectionClosed(ILogger logger, IPEndPoint client, string cause, Exception? error);

    [LoggerMessage(4, LogLevel.Error, "The connection from {Client} has failed.")]
    public static partial void ConnectionFailed(ILogger logger, IPEndPoint client, Exception error);

    [LoggerMessage(5, LogLevel.Warning, "The {Name} cluster cannot be reached, and will be tried again. {Cause}")]
    public static partial void ClusterUnreachable(ILogger logger, string name, string cause);

    [LoggerMessage(6, LogLevel.Error, "{Cause} Clients cannot reach that broker.")]
    public static partial void BrokerHasNoPort(ILogger logger, string cause);

    [LoggerMessage(7, LogLevel.Warning, "The first port goes to broker {Id}, the lowest that is up. Set GATEWAY_MIN_BROKERID, so that a restart cannot move the ports.")]
    public static partial void LowestBrokerGuessed(ILogger logger, int id);

    [LoggerMessage(8, LogLevel.Warning, "Cannot accept a connection on port {Port}: {Cause}")]
    public static partial void AcceptFailed(ILogger logger, int port, string cause);

    [LoggerMessage(9, LogLevel.Error, "The interceptor '{Interceptor}' has failed on a {Api}, which is refused.")]
    public static partial void InterceptorFailed(ILogger logger, string interceptor, string api, Exception error);

    [LoggerMessage(10, LogLevel.Warning, "These variables have no effect here: {Names}.")]
    public static partial void VariablesIgnored(ILogger logger, IReadOnlyList<string> names);

    [LoggerMessage(11, LogLevel.Error, "A request of the admin API has failed.")]
    public static partial void AdminFailed(ILogger logger, Exception error);

    [LoggerMessage(12, LogLevel.Error, "A regular task has failed, and will be run again.")]
    public static partial void ChoreFailed(ILogger logger, Exception error);

    [LoggerMessage(15, LogLevel.Information, "{Path} has changed, and new connections use it.")]
    public static partial void StoreReloaded(ILogger logger, string path);

    [LoggerMessage(16, LogLevel.Warning, "{Cause} What it last held stays in use.")]
    public static partial void StoreKept(ILogger logger, string cause);

    [LoggerMessage(17, LogLevel.Warning, "The keys at {Setting} cannot be read, so the last ones stay in use. {Cause}")]
    public static partial void KeysUnreadable(ILogger logger, string setting, string cause);

    [LoggerMessage(18, LogLevel.Error, "No client is served until the resources can be read. {Cause}")]
    public static partial void ResourcesUnknown(ILogger logger, string cause);

    [LoggerMessage(19, LogLevel.Error, "{Cause} This node refuses the clients in its scope.")]
    public static partial void InterceptorUnusable(ILogger logger, string cause);

    [LoggerMessage(20, LogLevel.Warning, "{Cause} The resources that were last read stay in force.")]
    public static partial void StoreUnreachable(ILogger logger, string cause);

    [LoggerMessage(21, LogLevel.Warning, "{Cause} Until it can be used, this node serves every broker.")]
    public static partial void NodesUnknown(ILogger logger, string cause);

    [LoggerMessage(22, LogLevel.Warning, "Clients go to the {Name} cluster.")]
    public static partial void ClusterChosen(ILogger logger, string name);

    [LoggerMessage(13, LogLevel.Information, "{Interceptor}: {Api} by {User} in {VirtualCluster} from {Client} as '{ClientId}': {Message}")]
    private static partial void Audit(ILogger logger, string interceptor, string api, string user, string virtualCluster, IPEndPoint client, string clientId, string message);

    [LoggerMessage(14, LogLevel.Information, "{User}: {Method} {Route}")]
    private static partial void AdminChange(ILogger logger, string user, string method, string route);
}
