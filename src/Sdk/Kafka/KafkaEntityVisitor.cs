namespace Tickwire;

/// <summary>What a text field names, by the <c>entityType</c> in its schema.</summary>
public enum KafkaEntity
{
    /// <summary>A topic.</summary>
    TopicName,

    /// <summary>A regular expression for topics.</summary>
    TopicPattern,

    /// <summary>A group.</summary>
    GroupId,

    /// <summary>A transactional id.</summary>
    TransactionalId,

    /// <summary>A regular expression for transactional ids.</summary>
    TransactionalIdPattern,

    /// <summary>A group or a transactional id, as the request's key type says.</summary>
    CoordinatorKey,

    /// <summary>What has settings, such as a topic or a broker, as the resource type beside it says.</summary>
    ConfigResourceName,

    /// <summary>What an ACL is for, as the resource type and the pattern type beside it say.</summary>
    AclResourceName,

    /// <summary>The explanation of an error, which may mention any of the others.</summary>
    ErrorText,
}

/// <summary>Is shown the marked fields of a Kafka message, and gives their new values. By default, each stays as it is.</summary>
public abstract class KafkaEntityVisitor
{
    /// <summary>Visits a name that is not null.</summary>
    public virtual string VisitName(KafkaEntity entity, string name) => name;

    /// <summary>Visits a topic's id.</summary>
    public virtual Guid VisitTopicId(Guid id) => id;

    /// <summary>Visits a broker's address.</summary>
    /// <param name="nodeId">The broker's id, or -1 if the struct that has the address has no id.</param>
    /// <param name="host">Its host.</param>
    /// <param name="port">Its port.</param>
    public virtual (string Host, int Port) VisitBroker(int nodeId, string host, int port) => (host, port);
}
