using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>Maps the topics inside the bytes that the members of a classic group exchange.</summary>
/// <remarks>Brokers read them too: to keep the offsets of subscribed topics, and to move a group to the newer protocol.</remarks>
internal static class GroupProtocols
{
    private const string Consumer = "consumer";

    // No topic can have this name.
    private const string Foreign = "\0";

    /// <exception cref="ConnectionFault">A subscription cannot be read, so a broker might find any name in it.</exception>
    public static void MapRequest(IKafkaMessage request, Tenant tenant)
    {
        if (request is JoinGroupRequest { ProtocolType: Consumer } join)
        {
            join.Protocols.ForEach(protocol => protocol.Metadata = Map<ConsumerProtocolSubscription>(protocol.Metadata, Outward(tenant))
                ?? (tenant.IsIsolated ? throw new ConnectionFault(FaultKind.Malformed, "the subscription in its JoinGroup is malformed") : protocol.Metadata));
        }
        else if (request is SyncGroupRequest { ProtocolType: null or Consumer } sync)
        {
            // Older versions do not say the protocol. Another's bytes that happen to fit are mapped back in the same way.
            sync.Assignments.ForEach(member => member.Assignment = Map<ConsumerProtocolAssignment>(member.Assignment, Outward(tenant)) ?? member.Assignment);
        }
    }

    public static void MapResponse(IKafkaMessage request, IKafkaMessage response, Tenant tenant)
    {
        switch (request, response)
        {
            case (JoinGroupRequest { ProtocolType: Consumer }, JoinGroupResponse join):
                join.Members.ForEach(member => member.Metadata = Back<ConsumerProtocolSubscription>(member.Metadata, tenant));
                break;
            case (SyncGroupRequest { ProtocolType: null or Consumer }, SyncGroupResponse sync):
                sync.Assignment = Back<ConsumerProtocolAssignment>(sync.Assignment, tenant);
                break;
            case (_, DescribeGroupsResponse described):
                foreach (var member in described.Groups.Where(group => group.ProtocolType == Consumer).SelectMany(group => group.Members))
                {
                    (member.MemberMetadata, member.MemberAssignment) = (Back<ConsumerProtocolSubscription>(member.MemberMetadata, tenant), Back<ConsumerProtocolAssignment>(member.MemberAssignment, tenant));
                }

                break;
        }
    }

    // A topic's second name only gets the prefix, so that the group's leader sees it again as its members wrote it.
    private static Renamer Outward(Tenant tenant) => new(topic => tenant.IsSecondName(topic) ? tenant.Prefix + topic : tenant.PhysicalOf(topic));

    private static ReadOnlyMemory<byte> Back<TData>(ReadOnlyMemory<byte> bytes, Tenant tenant)
        where TData : IKafkaMessage, new() =>
        Map<TData>(bytes, new Renamer(physical => tenant.Own(physical) is { } own && tenant.IsSecondName(own) ? own : tenant.NameOf(physical) ?? Foreign)) ?? bytes;

    private static void DropForeign(IKafkaMessage data)
    {
        (data as ConsumerProtocolSubscription)?.Topics.RemoveAll(topic => topic == Foreign);
        (data as ConsumerProtocolSubscription)?.OwnedPartitions.RemoveAll(owned => owned.Topic == Foreign);
        (data as ConsumerProtocolAssignment)?.AssignedPartitions.RemoveAll(assigned => assigned.Topic == Foreign);
    }

    /// <summary>The bytes are a version and then the data. A newer version only adds fields, and some clients claim one that they do not write.</summary>
    /// <returns>Null if they cannot be read.</returns>
    private static ReadOnlyMemory<byte>? Map<TData>(ReadOnlyMemory<byte> bytes, Renamer renamer)
        where TData : IKafkaMessage, new()
    {
        if (!BinaryPrimitives.TryReadInt16BigEndian(bytes.Span, out short claimed))
        {
            return bytes;
        }

        var data = new TData();
        for (short version = Math.Min(claimed, data.Descriptor.Versions.Highest); version >= 0; version--)
        {
            try
            {
                var rest = bytes[(sizeof(short) + data.Read(bytes[sizeof(short)..], version))..];
                data.Visit(renamer, version);
                DropForeign(data);
                byte[] mapped = new byte[data.SizeOf(version)];
                data.Write(mapped, version);
                return (byte[])[.. bytes.Span[..sizeof(short)], .. mapped, .. rest.Span];
            }
            catch (Exception error) when (error is WireFormatException or InvalidOperationException)
            {
                // An older version may fit.
            }
        }

        return null;
    }

    private sealed class Renamer(Func<string, string> rename) : KafkaEntityVisitor
    {
        public override string VisitName(KafkaEntity entity, string name) => rename(name);
    }
}
