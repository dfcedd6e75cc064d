using System.Net;
using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

/// <summary>The proxy's own SASL login at a broker.</summary>
public class BrokerLoginTests
{
    [Theory]
    [InlineData("PLAIN", "PlainLoginModule required username='proxy' password='proxy-secret'", "\0proxy\0")]
    [InlineData("SCRAM-SHA-256", "ScramLoginModule required username='a,b' password='a,b-secret'", "n,,n=a=2Cb,")]
    [InlineData("scram-sha-512", "ScramLoginModule required username='proxy' password='proxy-secret'", "n,,n=proxy,")]
    [InlineData("OAUTHBEARER", "OAuthBearerLoginModule required unsecuredLoginStringClaim_sub='proxy'", "auth=Bearer ")]
    [InlineData("AWS_MSK_IAM", "IAMLoginModule required", "/us-east-2/kafka-cluster/")]
    public async Task ClientsAreServedUnderIt(string mechanism, string jaas, string token)
    {
        await using var rig = await LoginRig.WithAsync(
            "PLAINTEXT", $"KAFKA_SASL_MECHANISM={mechanism}", $"KAFKA_SASL_JAAS_CONFIG={jaas};", "KAFKA_AWS_ACCESS_KEY_ID=AKIDEXAMPLE", "KAFKA_AWS_SECRET_ACCESS_KEY=secret", "KAFKA_AWS_REGION=us-east-2");

        await ProduceAsync(await rig.ConnectAsync());

        Assert.Contains(token, rig.Logins.Producers.Single().Token);
    }

    [Theory]
    [InlineData("PLAIN", "It refused the proxy's login. The broker says no")]
    [InlineData("SCRAM-SHA-256", "It refused the proxy's login. The broker says no")]
    [InlineData("SCRAM-SHA-512", "It does not take SCRAM-SHA-512 (UNSUPPORTED_SASL_MECHANISM). Its mechanisms are: PLAIN, ")]
    public async Task ARefusalIsLoggedAndTheProxyIsNotReady(string mechanism, string cause)
    {
        await using var rig = new LoginRig();
        rig.Logins.Mechanisms.Remove("SCRAM-SHA-512");
        await rig.StartAsync("PLAINTEXT", $"KAFKA_SASL_MECHANISM={mechanism}", LoginRig.Jaas("Scram", "proxy", "hush"));

        await rig.ClosesAsync(await rig.ConnectAsync(), cause);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await rig.Front.Admin.GetAsync("health/ready")).StatusCode);
        Assert.DoesNotContain(rig.Front.Log, line => line.Contains("hush"));
    }

    [Fact]
    public async Task ItIsRenewedAmongAClientsRequestsUnseen()
    {
        await using var rig = await LoginRig.WithAsync("PLAINTEXT", "KAFKA_SASL_MECHANISM=SCRAM-SHA-256");
        rig.Logins.SessionMs = 20;
        var client = await rig.ConnectAsync();
        int sent = 0;

        await Stage.UntilAsync(
            async () =>
            {
                await client.WriteAsync([.. Enumerable.Range(0, 5).SelectMany(_ => client.Encode(Requests.Produce("orders"), 9))]);
                for (int answer = 0; answer < 5; answer++)
                {
                    Assert.Equal(++sent, (await client.ReceiveAsync()).CorrelationId);
                }

                return rig.Logins.Producers.Last().Logins >= 3;
            },
            "the login has been renewed twice");

        Assert.Equal(sent, rig.Logins.Producers.Count);
    }

    [Fact]
    public async Task ARefusedRenewalClosesTheClientWithItsCause()
    {
        await using var rig = await LoginRig.WithAsync("PLAINTEXT");
        rig.Logins.SessionMs = 50;
        var client = await rig.ConnectAsync();
        await ProduceAsync(client);

        rig.Logins.RefusesAll = true;
        await Stage.UntilAsync(async () => await Record.ExceptionAsync(() => ProduceAsync(client)) is IOException, "the connection closes");

        await rig.ClosesAsync(client, "the proxy cannot log in again at the broker. It refused");
    }

    private static Task<ProduceResponse> ProduceAsync(RawClient client) => client.CallAsync<ProduceResponse>(Requests.Produce("orders"), 9);
}
