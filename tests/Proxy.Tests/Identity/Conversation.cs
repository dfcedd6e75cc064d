using System.Text;

namespace Tickwire.Tests.Identity;

internal static class Conversation
{
    public const string Host = "b-1.demo.kafka.eu-west-1.amazonaws.com";

    /// <summary>Runs one of the proxy's logins with no connection, on a broker's replies.</summary>
    /// <returns>The tokens that it sends.</returns>
    public static async Task<List<string>> RunAsync(SaslLogin login, params string[] replies)
    {
        List<string> sent = [];
        await login.RunAsync(ExchangeAsync, new BrokerAddress(Host, 9098), CancellationToken.None);
        return sent;

        Task<byte[]> ExchangeAsync(byte[] token)
        {
            sent.Add(Encoding.UTF8.GetString(token));
            return Task.FromResult(Encoding.UTF8.GetBytes(replies[sent.Count - 1]));
        }
    }
}
