using Microsoft.Extensions.Configuration;

namespace Tickwire.Tests;

public class SettingsTests
{
    [Theory]
    [InlineData("KAFKA_BOOTSTRAP_SERVERS=a:1,b", "'b' is not host:port")]
    [InlineData("GATEWAY_PORT_START=70000", "'70000' is not a whole number from 0 to 65535")]
    [InlineData("GATEWAY_PORT_COUNT=60000", "from 1 to 58567")]
    [InlineData("GATEWAY_BIND_HOST=0.0.0.0", "set GATEWAY_ALLOW_UNAUTHENTICATED=true")]
    [InlineData("GATEWAY_ADVERTISED_HOST=proxy:9092", "without a port")]
    [InlineData("GATEWAY_ROUTING_MECHANISM=sni", "is not one of PORT, HOST")]
    [InlineData("GATEWAY_SECURED_METRICS=yes", "is not true or false")]
    [InlineData("GATEWAY_SSL_KEY_STORE_PATH=keys.pem", "GATEWAY_SECURITY_PROTOCOL has no TLS")]
    [InlineData("GATEWAY_ADMIN_API_USERS=ann", "It must be a list")]
    [InlineData("GATEWAY_ADMIN_API_USERS=[{username: ann}]", "[0].password: It is required")]
    [InlineData("GATEWAY_ADMIN_API_USERS=[{username: ann, password: a,hush}]", "Quote a password that has a comma")]
    [InlineData("GATEWAY_ADMIN_API_USERS=[{username: ann, password: hush", "It is not valid YAML or JSON")]
    [InlineData("KAFKA_SSL_CIPHER_SUITES=x", "There is no such setting")]
    public void AWrongVariableIsNamedAndNoSecretIsQuoted(string variable, string cause)
    {
        string message = Assert.Throws<ProxyConfigurationException>(() => Read(variable)).Message;

        Assert.StartsWith(variable.Split('=')[0] + ": ", message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message);
    }

    [Fact]
    public void TheDefaultsAreSafe()
    {
        var settings = Read();

        Assert.Equal(("127.0.0.1", 6969, 8888, true), (settings.Routing.BindAddress.ToString(), settings.Routing.PortStart, settings.Admin.Port, settings.Admin.SecuresMetrics));
        Assert.NotEqual(settings.Admin.GeneratedPassword, Read().Admin.GeneratedPassword);
    }

    [Fact]
    public void ValuesAreTakenAsEnvFilesLeaveThemAndOtherProgramsVariablesDoNoHarm()
    {
        var settings = Read("KAFKA_BOOTSTRAP_SERVERS='[::1]:9092, my_broker:9093'\r", "GATEWAY_PORT_START=\"7000\" ", "KAFKA_HOME=/opt", "GATEWAY_UPSTREAM_THREAD=4", "GATEWAY_SERVICE_HOST=x", "GATEWAY_PORT=tcp://x:1");

        Assert.Equal([new("::1", 9092), new("my_broker", 9093)], settings.Clusters[0].Servers);
        Assert.Equal(7000, settings.Routing.PortStart);
        Assert.Equal(["GATEWAY_UPSTREAM_THREAD", "KAFKA_HOME"], settings.IgnoredVariables);
    }

    internal static ProxySettings Read(params string[] variables) => new(new ConfigurationBuilder()
        .AddInMemoryCollection([new("KAFKA_BOOTSTRAP_SERVERS", "broker:9092")])
        .AddInMemoryCollection(variables.Select(variable => variable.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]))
        .Build());
}
