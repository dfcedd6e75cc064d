using Amazon;
using Amazon.KeyManagementService;
using Amazon.KeyManagementService.Model;
using Amazon.Runtime;

namespace Tickwire.Proxy.Protection;

/// <summary>Master keys in AWS KMS, in one region.</summary>
internal sealed class AwsKms : IKeyService
{
    private readonly Lazy<AmazonKeyManagementServiceClient> _client;

    public AwsKms(ConfigReader config)
    {
        var endpoint = config.Address("endpoint");
        Region = (config.Text("region") ?? Environment.GetEnvironmentVariable("AWS_REGION")) is { } region && KeyName.IsWord(region)
            ? region
            : throw config.Fault("region", "It must be a region such as eu-west-1, unless AWS_REGION is");
        AWSCredentials? credentials = (config.Section("basicCredentials"), config.Section("sessionCredentials")) switch
        {
            (null, null) => null,
            ({ } basic, null) => new BasicAWSCredentials(AccessKey(basic), Secret(basic, "secretKey")),
            (null, { } session) => new SessionAWSCredentials(AccessKey(session), Secret(session, "secretKey"), Secret(session, "sessionToken")),
            _ => throw config.Fault("sessionCredentials", "They cannot stand beside basicCredentials"),
        };

        // Not before it is needed, since the search for default credentials may call out.
        _client = new(
            () =>
            {
                var settings = endpoint is null
                    ? new AmazonKeyManagementServiceConfig { RegionEndpoint = RegionEndpoint.GetBySystemName(Region) }
                    : new AmazonKeyManagementServiceConfig { ServiceURL = endpoint.AbsoluteUri, AuthenticationRegion = Region };

                // Kafka's clients do the retrying.
                settings.MaxErrorRetry = 0;
                return credentials is null ? new AmazonKeyManagementServiceClient(settings) : new AmazonKeyManagementServiceClient(credentials, settings);
            },
            LazyThreadSafetyMode.PublicationOnly);

        static string AccessKey(ConfigReader section) => section.Text("accessKey") ?? throw section.Missing("accessKey");

        static string Secret(ConfigReader section, string name) => section.Secret(name) ?? throw section.Missing(name);
    }

    public string Region { get; }

    public async Task<(byte[] Secret, byte[] Wrapped)> MakeAsync(KeyOrder order, CancellationToken cancellation)
    {
        var request = new GenerateDataKeyRequest { KeyId = order.Master.Name, NumberOfBytes = order.Size, EncryptionContext = ContextOf(order.Master) };
        var made = await CallAsync(_client.Value.GenerateDataKeyAsync(request, cancellation));
        return (made.Plaintext.ToArray(), made.CiphertextBlob.ToArray());
    }

    public async Task<byte[]> UnwrapAsync(WrappedKey key, CancellationToken cancellation)
    {
        // An alias may lead to a newer key by now, so only the context ties its name to the blob.
        string? id = key.Master.Name.Contains("alias/", StringComparison.Ordinal) ? null : key.Master.Name;
        var request = new DecryptRequest { KeyId = id, CiphertextBlob = new MemoryStream(key.Bytes), EncryptionContext = ContextOf(key.Master) };
        return (await CallAsync(_client.Value.DecryptAsync(request, cancellation))).Plaintext.ToArray();
    }

    private static Dictionary<string, string> ContextOf(KeyName key) => new() { ["tickwire.key"] = key.Name };

    private static async Task<TResponse> CallAsync<TResponse>(Task<TResponse> call)
    {
        try
        {
            return await call;
        }
        catch (AmazonServiceException error) when (error.ErrorCode is { } code && KeyName.IsWord(code))
        {
            bool lasts = error is NotFoundException or IncorrectKeyException or InvalidCiphertextException or InvalidKeyUsageException or DisabledException or KMSInvalidStateException;
            throw new KeyFault($"AWS KMS answered {code}", isOutage: !lasts);
        }
    }
}
