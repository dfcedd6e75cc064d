namespace Tickwire;

/// <summary>The request and the response that share an API key.</summary>
public sealed class KafkaApi
{
    private const short ControlledShutdownKey = 7;
    private const short ApiVersionsKey = 18;

    private readonly KafkaMessageDescriptor _either;

    internal KafkaApi(KafkaMessageDescriptor? request, KafkaMessageDescriptor? response)
    {
        _either = request ?? response ?? throw new ArgumentNullException(nameof(request));
        string suffix = _either.Kind.ToString();
        Name = _either.Name.EndsWith(suffix, StringComparison.Ordinal) ? _either.Name[..^suffix.Length] : _either.Name;
        Request = request;
        Response = response;
    }

    /// <summary>The API key.</summary>
    public short Key => _either.ApiKey.GetValueOrDefault();

    /// <summary>The name of the messages without "Request" or "Response", such as <c>Fetch</c>.</summary>
    public string Name { get; }

    /// <summary>The valid versions. A removed API has none.</summary>
    public KafkaVersionRange Versions => _either.Versions;

    /// <summary>The request, or null if the namespace has only the response.</summary>
    public KafkaMessageDescriptor? Request { get; }

    /// <summary>The response, or null if the namespace has only the request.</summary>
    public KafkaMessageDescriptor? Response { get; }

    /// <summary>Gives the version of the header before a request.</summary>
    /// <param name="version">The request's version. It may be newer than <see cref="Versions"/>, so that it can be refused properly.</param>
    /// <returns>0, 1 or 2.</returns>
    public short RequestHeaderVersion(short version)
    {
        // The first ControlledShutdown predates the client id.
        if (Key == ControlledShutdownKey && version == 0 && Name == "ControlledShutdown")
        {
            return 0;
        }

        return _either.FlexibleVersions.Contains(version) ? (short)2 : (short)1;
    }

    /// <summary>Gives the version of the header before a response.</summary>
    /// <param name="version">The response's version.</param>
    /// <returns>0 or 1.</returns>
    public short ResponseHeaderVersion(short version)
    {
        // A client reads ApiVersions before it knows what the broker supports, so that header never changes (KIP-511).
        return Key != ApiVersionsKey && (Response ?? _either).FlexibleVersions.Contains(version) ? (short)1 : (short)0;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} (key {Key}, versions {Versions})";
}
