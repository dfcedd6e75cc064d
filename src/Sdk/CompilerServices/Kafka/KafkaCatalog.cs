using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>The look-ups behind a generated <c>KafkaMessages</c> class.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KafkaCatalog
{
    private readonly Dictionary<string, KafkaMessageDescriptor> _byName;
    private readonly Dictionary<short, KafkaApi> _byKey;

    /// <summary>Indexes the messages of a namespace.</summary>
    public KafkaCatalog(KafkaMessageDescriptor[] messages)
    {
        Messages = Array.AsReadOnly(messages);
        Apis = messages
            .Where(message => message is { ApiKey: not null, Kind: KafkaMessageKind.Request or KafkaMessageKind.Response })
            .GroupBy(message => message.ApiKey)
            .OrderBy(pair => pair.Key)
            .Select(pair => new KafkaApi(
                pair.FirstOrDefault(message => message.Kind == KafkaMessageKind.Request),
                pair.FirstOrDefault(message => message.Kind == KafkaMessageKind.Response)))
            .ToList()
            .AsReadOnly();
        _byName = messages.ToDictionary(message => message.Name, StringComparer.Ordinal);
        _byKey = Apis.ToDictionary(api => api.Key);
    }

    /// <summary>Every message, by name.</summary>
    public IReadOnlyList<KafkaMessageDescriptor> Messages { get; }

    /// <summary>Every API, by key.</summary>
    public IReadOnlyList<KafkaApi> Apis { get; }

    /// <summary>Finds a message.</summary>
    public KafkaMessageDescriptor? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>Finds an API.</summary>
    public KafkaApi? FindApi(short apiKey) => _byKey.GetValueOrDefault(apiKey);

    /// <summary>Finds an API that must exist.</summary>
    public KafkaApi GetApi(short apiKey) => FindApi(apiKey) ?? throw Missing("API", apiKey);

    /// <summary>Makes a message by its name.</summary>
    public IKafkaMessage Create(string name) => Find(name)?.Create() ?? throw new ArgumentException($"No schema here is named '{name}'.", nameof(name));

    /// <summary>Makes the request of an API.</summary>
    public IKafkaMessage CreateRequest(short apiKey) => FindApi(apiKey)?.Request?.Create() ?? throw Missing("request", apiKey);

    /// <summary>Makes the response of an API.</summary>
    public IKafkaMessage CreateResponse(short apiKey) => FindApi(apiKey)?.Response?.Create() ?? throw Missing("response", apiKey);

    private static ArgumentException Missing(string what, short apiKey) => new($"No {what} here has API key {apiKey}.", nameof(apiKey));
}
