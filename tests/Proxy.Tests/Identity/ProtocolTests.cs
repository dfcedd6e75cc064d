namespace Tickwire.Tests.Identity;

/// <summary>Which protocol clients get, and which variables do not go together. Spaces stand between variables.</summary>
public class ProtocolTests
{
    [Theory]
    [InlineData("PLAINTEXT", "", "PLAINTEXT")]
    [InlineData("SSL", "", "SSL")]
    [InlineData("SASL_PLAINTEXT", "", "DELEGATED_SASL_PLAINTEXT")]
    [InlineData("SASL_SSL", "", "DELEGATED_SASL_SSL")]
    [InlineData("SASL_SSL", "GATEWAY_SECURITY_PROTOCOL=plaintext", "PLAINTEXT")]
    [InlineData("SASL_SSL", $"GATEWAY_SECURITY_MODE=GATEWAY_MANAGED {LoginRig.Secret}", "SASL_SSL")]
    [InlineData("SASL_SSL", "GATEWAY_SECURITY_MODE=KAFKA_MANAGED GATEWAY_SECURITY_PROTOCOL=SASL_PLAINTEXT", "DELEGATED_SASL_PLAINTEXT")]
    public void TheProtocolFollowsTheClustersUnlessItIsSet(string cluster, string variables, string expected) =>
        Assert.Equal(expected, Choices.Name(Read(cluster, variables).Login.Protocol));

    [Theory]
    [InlineData("PLAINTEXT", "GATEWAY_SECURITY_PROTOCOL=SASL_PLAINTEXT", "GATEWAY_USER_POOL_SECRET_KEY: It, or GATEWAY_OAUTH_JWKS_URL, is required")]
    [InlineData("PLAINTEXT", "GATEWAY_SECURITY_PROTOCOL=SASL_PLAINTEXT GATEWAY_USER_POOL_SECRET_KEY=hush", "32 random bytes or more")]
    [InlineData("PLAINTEXT", "GATEWAY_SECURITY_PROTOCOL=SASL_PLAINTEXT GATEWAY_OAUTH_JWKS_URL=keys.json", "It must start with https://")]
    [InlineData("PLAINTEXT", "GATEWAY_SECURITY_PROTOCOL=DELEGATED_SASL_PLAINTEXT", "only if each cluster's own protocol has SASL")]
    [InlineData("PLAINTEXT", "GATEWAY_SECURITY_MODE=KAFKA_MANAGED", "It does not go with the protocol PLAINTEXT")]
    [InlineData("PLAINTEXT", "GATEWAY_SSL_CLIENT_AUTH=REQUIRE", "has no TLS")]
    [InlineData("PLAINTEXT", "GATEWAY_SECURITY_PROTOCOL=SSL GATEWAY_SSL_CLIENT_AUTH=OPTIONAL GATEWAY_BIND_HOST=0.0.0.0", "without a login")]
    [InlineData("PLAINTEXT", "KAFKA_SSL_TRUSTSTORE_PASSWORD=hush", "It is set, but KAFKA_SECURITY_PROTOCOL is PLAINTEXT")]
    [InlineData("PLAINTEXT", "KAFKA_SASL_MECHANISM=PLAIN", "It is set, but KAFKA_SECURITY_PROTOCOL is PLAINTEXT")]
    [InlineData("SASL_SSL", "KAFKA_SASL_JAAS_CONFIG=", "It is required with SASL")]
    [InlineData("SASL_SSL", "KAFKA_SASL_LOGIN_CALLBACK_HANDLER_CLASS=com.acme.Handler", "Java classes cannot run here")]
    [InlineData("SSL", "KAFKA_SSL_ENABLED_PROTOCOLS=TLSv1.2,TLSv1", "'TLSv1' is not TLSv1.2 or TLSv1.3")]
    [InlineData("SSL", "KAFKA_SSL_TRUSTSTORE_LOCATION=a KAFKA_SSL_TRUSTSTORE_CERTIFICATES=hush", "not both")]
    public void WhatDoesNotGoTogetherStopsTheStart(string cluster, string variables, string cause)
    {
        string message = Assert.Throws<ProxyConfigurationException>(() => Read(cluster, variables)).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message);
    }

    [Fact]
    public void ChecksThatWillNotBeMadeAreListed() => Assert.Equal(
        ["GATEWAY_OAUTH_EXPECTED_AUDIENCES", "GATEWAY_OAUTH_EXPECTED_ISSUER", "GATEWAY_OAUTH_JWKS_URL"],
        Read("SASL_PLAINTEXT", "GATEWAY_OAUTH_JWKS_URL=file:/keys GATEWAY_OAUTH_EXPECTED_ISSUER=us GATEWAY_OAUTH_EXPECTED_AUDIENCES=kafka").IgnoredVariables);

    [Fact]
    public async Task AnInferredProtocolIsLoggedAndServed()
    {
        await using var rig = await LoginRig.WithAsync(protocol: "");

        await rig.Front.LogsAsync("(DELEGATED_SASL_PLAINTEXT)");
        Assert.Equal("alice@passthrough", await rig.WhoAsync(new Credential("PLAIN", "alice", "alice-secret")));
    }

    private static ProxySettings Read(string cluster, string variables)
    {
        string[] login = cluster.StartsWith("SASL", StringComparison.Ordinal) && !variables.Contains("JAAS") ? [LoginRig.Jaas("Plain", "proxy", "hush")] : [];
        return SettingsTests.Read([$"KAFKA_SECURITY_PROTOCOL={cluster}", .. login, .. variables.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
    }
}
