using Confluent.Kafka;

namespace Tickwire.Benchmarks;

/// <summary>One way to the cluster: a port on loopback, a PLAIN login if it needs one, and what the proxy puts before a topic's name.</summary>
internal sealed record Contender(int Port, (string User, string Password)? Login = null, string Prefix = "")
{
    public ClientConfig Settings => Login is var (user, password)
        ? new() { BootstrapServers = $"127.0.0.1:{Port}", SecurityProtocol = SecurityProtocol.SaslPlaintext, SaslMechanism = SaslMechanism.Plain, SaslUsername = user, SaslPassword = password }
        : new() { BootstrapServers = $"127.0.0.1:{Port}" };
}
