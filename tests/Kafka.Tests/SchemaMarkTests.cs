using System.Collections;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Tickwire.Tests;

/// <summary>A proxy rewrites what the schemas mark, so a field without its mark would leak a name or an address.</summary>
public partial class SchemaMarkTests
{
    // By the end of the path: each looks like a topic, a group, a transactional id or a broker's address, and is none.
    private static readonly string[] NotEntities =
    [
        // Settings, features, listeners, assignors and users have names too.
        "Configs.Name", "Synonyms.Name", "Features.Name", "Listeners.Name", "Protocols.Name", "Deletions.Name", "Upsertions.Name", "Users.Name",

        // A quota is for a user, a client or its address, and the keys are those of quotas and of settings.
        "Entity.EntityName", "Ops.Key", "Values.Key", "KeyValue.Key", "ConfigurationKeys",

        // The hosts of clients: in ACLs, of a group's members, and of a Streams application.
        "Creations.Host", "Acls.Host", "HostFilter", "ClientHost", "Endpoint.Host", "Endpoint.Port",

        // Said of a group, without naming it.
        "GroupInstanceId", "GroupState", "GroupType",
    ];

    private static readonly Dictionary<string, JsonElement> Schemas = Directory.GetFiles(Path.Combine(Repository.Root, "schemas", "kafka"), "*.json")
        .Select(path => JsonElement.Parse(File.ReadAllBytes(path))).ToDictionary(schema => schema.GetProperty("name").GetString());

    [Fact]
    public void EveryFieldThatLooksLikeANameOrAnAddressIsMarked()
    {
        string[] unmarked = [.. Schemas.Keys.SelectMany(FieldsOf).Where(field => field.Mark is null && LooksLikeAnEntity(field)).Select(field => field.Path)];
        Assert.DoesNotContain(unmarked, path => !NotEntities.Any(end => path.EndsWith(end, StringComparison.Ordinal)));
        Assert.All(NotEntities, end => Assert.Contains(unmarked, path => path.EndsWith(end, StringComparison.Ordinal)));
    }

    [Fact]
    public void EveryTextThatExplainsAnErrorIsMarkedAsOne()
    {
        var texts = Schemas.Keys.SelectMany(FieldsOf).Where(field => field.Type == "string" && Explanation().IsMatch(field.Name)).ToList();
        Assert.NotEmpty(texts);
        Assert.Empty(texts.Where(field => field.Mark != "errorText").Select(field => field.Path).ToList());
    }

    [Fact]
    public void TheMessagesThatHoldBrokersAddressesSaySo() => Assert.Equal(
        ["AddRaftVoterRequest", "DescribeClusterResponse", "DescribeQuorumResponse", "FetchResponse", "FindCoordinatorResponse", "MetadataResponse", "ProduceResponse", "ShareAcknowledgeResponse", "ShareFetchResponse"],
        KafkaMessages.All.Where(message => message.HasBrokerAddresses).Select(message => message.Name).Order(StringComparer.Ordinal));

    /// <summary>Each marked field is given a value, and must have another after a visit in some version.</summary>
    [Fact]
    public void AVisitReachesEveryMarkedFieldAndNoOther() => Assert.All(KafkaMessages.All, descriptor =>
    {
        var message = descriptor.Create();
        var leaves = Fill(message, Schemas[descriptor.Name], Schemas[descriptor.Name]).ToList();
        var before = leaves.ConvertAll(leaf => leaf.Read());
        for (short version = descriptor.Versions.Lowest; version <= descriptor.Versions.Highest; version++)
        {
            message.Visit(new Renamer(), version);
        }

        Assert.All(leaves.Zip(before), pair => Assert.True(pair.First.Field.Mark is null or "brokerId" or "producerId" == Equals(pair.Second, pair.First.Read()), pair.First.Field.Path));
    });

    [Theory]
    [InlineData(3, "ErrorText |broker 1 old:1")]
    [InlineData(4, "CoordinatorKey g|broker 2 new:2|ErrorText ")]
    public void OnlyTheFieldsOfTheVersionAreVisitedInWireOrder(short version, string seen)
    {
        var visitor = new Renamer();
        new FindCoordinatorResponse { NodeId = 1, Host = "old", Port = 1, Coordinators = [new() { Key = "g", NodeId = 2, Host = "new", Port = 2 }] }.Visit(visitor, version);
        Assert.Equal(seen.Split('|'), visitor.Seen);
    }

    [Fact]
    public void WhatAVisitorGivesIsKeptInTaggedFieldsToo()
    {
        var response = new ProduceResponse { Responses = [new() { Name = "t" }], NodeEndpoints = [new() { NodeId = 3, Host = "inside", Port = 9092 }] };
        response.Visit(new Renamer(), 10);
        Assert.Equal(new ProduceResponse { Responses = [new() { Name = "x.t" }], NodeEndpoints = [new() { NodeId = 3, Host = "x.inside", Port = 9093 }] }, response);
    }

    [Fact]
    public void NullsAreNotVisitedAndStayNull()
    {
        var (visitor, request) = (new Renamer(), new ConsumerGroupHeartbeatRequest { GroupId = "g" });
        request.Visit(visitor, 1);
        Assert.Equal(["GroupId g"], visitor.Seen);
        Assert.Equal(new ConsumerGroupHeartbeatRequest { GroupId = "x.g" }, request);
    }

    [Fact]
    public void TheDefaultVisitorChangesAndAllocatesNothing()
    {
        var (response, visitor) = (Response(), new Idle());
        Assert.Equal(0, Allocations.Of(() => response.Visit(visitor, 12)));
        Assert.Equal(Response(), response);

        static MetadataResponse Response() => new() { Brokers = [new() { Host = "h", Port = 1 }], Topics = [new() { Name = "t", TopicId = Guid.AllBitsSet, Partitions = [new()] }] };
    }

    private static bool LooksLikeAnEntity(Field field) => field.Type.TrimStart('[', ']') switch
    {
        "string" => NameOrHost().IsMatch(field.Name),
        "uuid" => field.Name.Contains("Topic", StringComparison.Ordinal) || field.Name is "Id" or "Ids",
        "int32" or "uint16" => PortOrBroker().IsMatch(field.Name),
        _ => false,
    };

    private static JsonElement[] Items(JsonElement owner, string name) => owner.TryGetProperty(name, out var items) ? [.. items.EnumerateArray()] : [];

    private static IEnumerable<Field> FieldsOf(string message) => Items(Schemas[message], "commonStructs").Prepend(Schemas[message]).SelectMany(owner => FieldsOf(owner, message));

    private static IEnumerable<Field> FieldsOf(JsonElement owner, string path) =>
        Items(owner, "fields").Select(json => new Field(json, $"{path}.{owner.GetProperty("name")}")).SelectMany(field => FieldsOf(field.Json, field.Owner).Prepend(field));

    /// <summary>Gives every list an item and every string and struct a value.</summary>
    private static IEnumerable<(Field Field, Func<object> Read)> Fill(object target, JsonElement owner, JsonElement schema) => Items(owner, "fields").SelectMany(json =>
    {
        var field = new Field(json, target.GetType().Name);
        var property = target.GetType().GetProperty(char.ToUpperInvariant(field.Name[0]) + field.Name[1..]);
        bool isList = field.Type.StartsWith('[');
        var type = isList ? property.PropertyType.GenericTypeArguments[0] : property.PropertyType;
        object value = type == typeof(string) ? "name" : Activator.CreateInstance(type);
        var list = isList ? (IList)Activator.CreateInstance(property.PropertyType) : null;
        list?.Add(value);
        property.SetValue(target, list ?? value);
        return type.IsClass && value is not string
            ? Fill(value, Items(schema, "commonStructs").FirstOrDefault(common => common.GetProperty("name").ValueEquals(field.Type.TrimStart('[', ']')), json), schema)
            : [(field, () => isList ? list[0] : property.GetValue(target))];
    });

    [GeneratedRegex("^Names?$|Topic(?!Config)|Group|Transactional|Resource|EntityName|Keys?$|Regex|Pattern|Host|Address|Endpoint|Listener")]
    private static partial Regex NameOrHost();

    [GeneratedRegex("Error|Message|Detail")]
    private static partial Regex Explanation();

    [GeneratedRegex("Port$|(Node|Broker|Leader|Controller|Replica|Voter)Ids?$|Replicas$|Nodes$")]
    private static partial Regex PortOrBroker();

    private sealed record Field(JsonElement Json, string Owner)
    {
        public string Name => Json.GetProperty("name").GetString();

        public string Type => Json.GetProperty("type").GetString();

        public string Mark => Json.TryGetProperty("entityType", out var mark) ? mark.GetString() : null;

        public string Path => $"{Owner}.{Name}";
    }

    private sealed class Idle : KafkaEntityVisitor;

    private sealed class Renamer : KafkaEntityVisitor
    {
        public List<string> Seen { get; } = [];

        public override string VisitName(KafkaEntity entity, string name)
        {
            Seen.Add($"{entity} {name}");
            return "x." + name;
        }

        public override Guid VisitTopicId(Guid id) => Guid.AllBitsSet;

        public override (string Host, int Port) VisitBroker(int nodeId, string host, int port)
        {
            Seen.Add($"broker {nodeId} {host}:{port}");
            return ("x." + host, port + 1);
        }
    }
}
