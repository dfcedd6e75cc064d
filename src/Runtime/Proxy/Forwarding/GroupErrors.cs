using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>librdkafka's mock leaves fields of a group's errors null or out. Clients stop reading at the error, and so does this.</summary>
internal static class GroupErrors
{
    /// <returns>A response that has only the error, or null if the body is not one of these.</returns>
    public static IKafkaMessage? Salvage(IKafkaMessage response, short version, ReadOnlySpan<byte> body)
    {
        // The time of throttling comes first, in all but the oldest versions.
        int offset = version >= (response is JoinGroupResponse ? 2 : 1) ? sizeof(int) : 0;
        return body.Length < offset + sizeof(short) ? null : (response, BinaryPrimitives.ReadInt16BigEndian(body[offset..])) switch
        {
            (JoinGroupResponse, not 0 and var error) => new JoinGroupResponse { ErrorCode = error },
            (SyncGroupResponse, not 0 and var error) => new SyncGroupResponse { ErrorCode = error },
            (LeaveGroupResponse, var error) => new LeaveGroupResponse { ErrorCode = error },
            _ => null,
        };
    }
}
