using System.Text;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy.Protection;

internal enum KeyAlgorithm
{
    Aes128Gcm,
    Aes256Gcm,

    /// <summary>The older name of the first.</summary>
    AesGcm,
}

/// <summary>A <c>keySecretId</c> and its <c>algorithm</c>. A record can fill places in the key's name, and in nothing before that.</summary>
internal sealed partial class KeyTemplate
{
    private const string HeaderPlace = "record.header.";
    private const string ValuePlace = "record.value.";

    public KeyTemplate(ConfigReader config, string setting, string id, KeyAlgorithm? algorithm, KeyRing ring)
    {
        var master = Locate(id, ring, cause => config.Fault(setting, cause));
        Places = [.. CallTemplate.Place().Matches(master.Name).Select(place => place.Groups[1].Value).Distinct()];
        ValuePaths = Places.Where(place => place.StartsWith(ValuePlace, StringComparison.Ordinal)).ToDictionary(place => place, place => FieldPath.Read(config, setting, place[ValuePlace.Length..]));
        Order = new KeyOrder(master, algorithm == KeyAlgorithm.Aes256Gcm ? 32 : 16, IsFromRecord: Places.Length > 0);
        if (Places.Except(["record.topic", "record.key", .. ValuePaths.Keys, .. Headers.Select(name => HeaderPlace + name)]).FirstOrDefault() is { } unknown)
        {
            throw config.Fault(setting, $"{unknown} is not one of record.topic, record.key, {HeaderPlace}NAME and {ValuePlace}PATH");
        }

        if (!(master with { Name = CallTemplate.Place().Replace(master.Name, "x") }).IsValid)
        {
            throw config.Fault(setting, "A key's name must be letters, digits, '.', '_' and '-'");
        }
    }

    /// <summary>What it asks for, with the places still in the name.</summary>
    public KeyOrder Order { get; }

    public string[] Places { get; }

    public Dictionary<string, FieldPath> ValuePaths { get; }

    public IEnumerable<string> Headers => Places.Where(place => place.StartsWith(HeaderPlace, StringComparison.Ordinal)).Select(place => place[HeaderPlace.Length..]);

    /// <summary>Whether all the records of a topic have the same key.</summary>
    public bool IsSteady => Places is [] or ["record.topic"];

    public static KeyTemplate Read(ConfigReader config, KeyRing ring, string id = "keySecretId", string algorithm = "algorithm") =>
        new(config, id, config.Text(id) ?? throw config.Missing(id), config.Choice<KeyAlgorithm>(algorithm), ring);

    /// <param name="topic">The record's topic.</param>
    /// <param name="record">The record.</param>
    /// <param name="valueAt">Gives the text of a field of its value.</param>
    /// <exception cref="RecordFault">The record does not make a name.</exception>
    public KeyOrder Fill(string topic, RecordView record, Func<FieldPath, string?>? valueAt)
    {
        if (Places.Length == 0)
        {
            return Order;
        }

        Dictionary<string, string> texts = [];
        foreach (string place in Places)
        {
            string? text = place == "record.topic" ? topic
                : place == "record.key" ? Encoding.UTF8.GetString(record.Key)
                : ValuePaths.TryGetValue(place, out var path) ? valueAt?.Invoke(path)
                : HeaderOf(record, Encoding.UTF8.GetBytes(place[HeaderPlace.Length..]));
            texts[place] = text is not null && KeyName.IsWord(text) ? text : throw new RecordFault($"its key is named by {place}, which must be there once, and be letters, digits, '.', '_' and '-'");
        }

        return Filled(texts);
    }

    private static KeyName Locate(string id, KeyRing ring, Func<string, Exception> fault)
    {
        switch (id.Split("://", 2))
        {
            case [_] or ["in-memory-kms", _]:
                return new KeyName(KeyHome.File, id.Split("://", 2)[^1]);
            case ["vault-kms", var rest]:
                var vault = ring.Vault ?? throw fault("It needs kmsConfig.vault");
                string[] starts = [$"{vault.Address.Authority}/{vault.Mount}/keys/", $"{vault.Address.Host}:{vault.Address.Port}/{vault.Mount}/keys/"];
                return new KeyName(KeyHome.Vault, rest[(Array.Find(starts, start => rest.StartsWith(start, StringComparison.Ordinal))
                    ?? throw fault($"It must start with vault-kms://{starts[0]}, as the uri and the mount in kmsConfig.vault say")).Length..]);
            case ["aws-kms", var rest]:
                var aws = ring.Aws ?? throw fault("It needs kmsConfig.aws");
                return rest.Split(':') is ["arn", _, _, var region, ..] && region != aws.Region ? throw fault($"The key must be in {aws.Region}, as kmsConfig.aws says")
                    : PlaceOutsideAlias().IsMatch(rest) ? throw fault("A record can only fill places that come after alias/")
                    : new KeyName(KeyHome.Aws, rest);
            default:
                throw fault("It must be a name, or start with vault-kms:// or aws-kms://");
        }
    }

    private static string? HeaderOf(RecordView record, byte[] name)
    {
        var (text, count) = ("", 0);
        foreach (var header in record.Headers)
        {
            if (header.Key.SequenceEqual(name))
            {
                (text, count) = (Encoding.UTF8.GetString(header.Value), count + 1);
            }
        }

        return count == 1 ? text : null;
    }

    [GeneratedRegex(@"(?<!alias/.*)\{\{")]
    private static partial Regex PlaceOutsideAlias();

    private KeyOrder Filled(Dictionary<string, string> texts) =>
        Order.Master with { Name = CallTemplate.Place().Replace(Order.Master.Name, place => texts[place.Groups[1].Value]) } is { IsValid: true } master
            ? Order with { Master = master }
            : throw new RecordFault("the name that it gives its key is too long");
}
