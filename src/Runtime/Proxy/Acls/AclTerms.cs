namespace Tickwire.Proxy;

// The numbers are those on the wire. Zero is unknown, and Any and Match are only for filters.
internal enum AclResource : sbyte
{
    Any = 1,
    Topic,
    Group,
    Cluster,
    TransactionalId,
    DelegationToken,
    User,
}

internal enum AclPattern : sbyte
{
    Any = 1,
    Match,
    Literal,
    Prefixed,
}

internal enum AclOperation : sbyte
{
    Any = 1,
    All,
    Read,
    Write,
    Create,
    Delete,
    Alter,
    Describe,
    ClusterAction,
    DescribeConfigs,
    AlterConfigs,
    IdempotentWrite,
    CreateTokens,
    DescribeTokens,
    TwoPhaseCommit,
}

internal enum AclPermission : sbyte
{
    Any = 1,
    Deny,
    Allow,
}
