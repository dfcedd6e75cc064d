namespace Tickwire.Proxy;

/// <summary>Limits the connections that the clients in scope make in a second. One counts at its first request.</summary>
internal sealed class ConnectionRateLimit : Interceptor
{
    public ConnectionRateLimit(ConfigReader config, TimeProvider time)
    {
        long limit = config.Number("maximumConnectionsPerSecond", 1) ?? throw config.Missing("maximumConnectionsPerSecond");
        var (penalty, allowance) = (Penalty.Read(config), new Allowance(limit, TimeSpan.FromSeconds(1), time));
        OnFirstRequest(call =>
        {
            var verdict = new Verdict(call, "The connection");
            if (allowance.TrySpend(1) > TimeSpan.Zero)
            {
                verdict.Breaks(penalty, $"the limit of {limit} connections a second is reached");
            }

            if (verdict.ToRefusal() is not null)
            {
                throw new ConnectionFault(FaultKind.Limit, $"the limit of {limit} connections a second is reached");
            }
        });
    }
}
