using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Amazon.Runtime;
using Amazon.Runtime.CredentialManagement;
using Amazon.Runtime.Credentials;
using Amazon.Runtime.Internal.Auth;

namespace Tickwire.Proxy;

/// <summary>Amazon MSK's mechanism: the parts of a request to connect, signed by Signature Version 4.</summary>
internal sealed partial class MskIamLogin : SaslLogin
{
    private const string Service = "kafka-cluster";

    private readonly Lazy<AWSCredentials> _credentials;
    private readonly string? _region;

    public MskIamLogin(Jaas jaas, ClusterProperties properties)
        : base("AWS_MSK_IAM")
    {
        _region = properties.Text("AWS_REGION") ?? properties.Variables.Text("AWS_REGION");
        var source = SourceOf(jaas.Take("awsProfileName"), properties);
        var (role, session) = (jaas.Take("awsRoleArn"), jaas.Take("awsRoleSessionName") ?? "tickwire-proxy");
        var options = new AssumeRoleAWSCredentialsOptions { ExternalId = jaas.Take("awsRoleExternalId") };
        _credentials = new(() => role is null ? source() : new AssumeRoleAWSCredentials(source(), role, session, options), LazyThreadSafetyMode.PublicationOnly);
    }

    public static byte[] Token(ImmutableCredentials credentials, string host, string region, DateTime now)
    {
        var query = new SortedDictionary<string, string>(StringComparer.Ordinal)
        {
            ["Action"] = $"{Service}:Connect",
            ["X-Amz-Algorithm"] = AWS4Signer.AWS4AlgorithmTag,
            ["X-Amz-Credential"] = string.Create(CultureInfo.InvariantCulture, $"{credentials.AccessKey}/{now:yyyyMMdd}/{region}/{Service}/{AWS4Signer.Terminator}"),
            ["X-Amz-Date"] = now.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture),
            ["X-Amz-Expires"] = "900",
            ["X-Amz-SignedHeaders"] = "host",
        };
        if (credentials.UseToken)
        {
            query["X-Amz-Security-Token"] = credentials.Token;
        }

        string request = $"GET\n/\n{string.Join('&', query.Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}"))}\nhost:{host}\n\nhost\n{AWS4Signer.EmptyBodySha256}";
        var token = new JsonObject { ["version"] = "2020_10_22", ["host"] = host, ["user-agent"] = $"tickwire-proxy/{KafkaProxy.Version}" };
        foreach (var (name, value) in query)
        {
            token[string.Concat(name.Select(char.ToLowerInvariant))] = value;
        }

        token["x-amz-signature"] = AWS4Signer.ComputeSignature(credentials.AccessKey, credentials.SecretKey, region, now, Service, "host", request).Signature;
        return Encoding.UTF8.GetBytes(token.ToJsonString());
    }

    public override async Task RunAsync(SaslExchange exchange, BrokerAddress broker, CancellationToken cancellation)
    {
        string region = RegionInHost().Match(broker.Host) is { Success: true } match ? match.Groups[1].Value : _region ?? throw new IOException("Its name has no region, so set AWS_REGION.");
        ImmutableCredentials credentials;
        try
        {
            credentials = await Task.Run(() => _credentials.Value.GetCredentialsAsync(), cancellation).WaitAsync(cancellation);
        }
        catch (Exception error) when (error is AmazonClientException or AmazonServiceException or HttpRequestException or InvalidOperationException)
        {
            throw new IOException($"There are no AWS credentials. {error.Message}", error);
        }

        await exchange(Token(credentials, broker.Host, region, DateTime.UtcNow));
    }

    private static Func<AWSCredentials> SourceOf(string? profile, ClusterProperties properties) =>
        (properties.Text("AWS_ACCESS_KEY_ID"), properties.Text("AWS_SECRET_ACCESS_KEY"), properties.Text("AWS_SESSION_TOKEN")) switch
        {
            ({ } id, { } secret, null) => () => new BasicAWSCredentials(id, secret),
            ({ } id, { } secret, { } token) => () => new SessionAWSCredentials(id, secret, token),
            (null, null, null) when profile is null => () => DefaultAWSCredentialsIdentityResolver.GetCredentials(),
            (null, null, null) => () => new CredentialProfileStoreChain().TryGetAWSCredentials(profile, out var found) ? found : throw new AmazonClientException($"There is no profile '{profile}'."),
            _ => throw new ProxyConfigurationException($"Set both {properties["AWS_ACCESS_KEY_ID"]} and {properties["AWS_SECRET_ACCESS_KEY"]}, or neither."),
        };

    [GeneratedRegex(@"\.([a-z]{2}(?:-[a-z]+)+-\d+)\.amazonaws\.com(?:\.cn)?\z")]
    private static partial Regex RegionInHost();
}
