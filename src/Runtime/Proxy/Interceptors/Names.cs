namespace Tickwire.Proxy;

/// <summary>Lists what a request names, wherever its schema has a mark.</summary>
internal sealed class Names : KafkaEntityVisitor
{
    private readonly KafkaCall _call;
    private readonly List<(KafkaEntity Entity, string Name)> _found = [];

    private Names(KafkaCall call) => _call = call;

    /// <summary>A topic's id is listed as its name, if it has one.</summary>
    public static List<(KafkaEntity Entity, string Name)> In(KafkaCall call)
    {
        var names = new Names(call);
        call.Request.Visit(names, call.Version);
        return names._found;
    }

    public static IEnumerable<string> In(KafkaCall call, KafkaEntity entity) => In(call).Where(found => found.Entity == entity).Select(found => found.Name);

    public override string VisitName(KafkaEntity entity, string name)
    {
        _found.Add((entity, name));
        return name;
    }

    public override Guid VisitTopicId(Guid id)
    {
        if (_call.TopicName(null, id) is { } name)
        {
            _found.Add((KafkaEntity.TopicName, name));
        }

        return id;
    }
}
