using System.Text;

namespace Tickwire.Proxy;

/// <summary>RFC 4616.</summary>
internal sealed class PlainLogin(Jaas jaas) : SaslLogin("PLAIN")
{
    private readonly byte[] _token = Encoding.UTF8.GetBytes($"\0{jaas.Require("username")}\0{jaas.Require("password")}");

    public override Task RunAsync(SaslExchange exchange, BrokerAddress broker, CancellationToken cancellation) => exchange(_token);
}
