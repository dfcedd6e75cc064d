namespace Tickwire.Gateway;

/// <summary>A member of an object, as it is encoded.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Whole">Its name and its value.</param>
/// <param name="Value">Its value.</param>
internal readonly record struct BodyMember(string Name, ReadOnlyMemory<byte> Whole, ReadOnlyMemory<byte> Value);

/// <summary>JSON or MessagePack. It takes a body apart into records and members and puts them together, and leaves their content to the structs' codecs.</summary>
/// <remarks>Input that is malformed, or has another shape, gives an <see cref="InvalidDataException"/>.</remarks>
internal abstract class BodyFormat
{
    public static BodyFormat Json { get; } = new JsonFormat();

    public static BodyFormat MessagePack { get; } = new MessagePackFormat();

    public abstract string ContentType { get; }

    public abstract byte[] Write<T>(T value)
        where T : IStruct<T>;

    public abstract T Read<T>(ReadOnlySpan<byte> bytes, CodecOptions options)
        where T : IStruct<T>;

    /// <summary>Checks that a body is one whole value, and gives just that.</summary>
    public abstract ReadOnlyMemory<byte> Open(ReadOnlyMemory<byte> body);

    public abstract bool IsArray(ReadOnlySpan<byte> value);

    public abstract bool IsNull(ReadOnlySpan<byte> value);

    /// <returns>Null for a value that is no valid string.</returns>
    public abstract string? TextOf(ReadOnlyMemory<byte> value);

    public abstract IEnumerable<ReadOnlyMemory<byte>> Items(ReadOnlyMemory<byte> array);

    public abstract IEnumerable<BodyMember> Members(ReadOnlyMemory<byte> value);

    public abstract byte[] Object(IReadOnlyList<BodyMember> members);

    public abstract byte[] Array(IReadOnlyList<ReadOnlyMemory<byte>> items);

    /// <summary>Gives one object with the members of two that a codec wrote.</summary>
    public abstract byte[] Join(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second);

    public abstract byte[] FromJson(byte[] json);

    public byte[] Array(IEnumerable<Record> records) => Array([.. records.Select(ReadOnlyMemory<byte> (record) => record.In(this))]);

    /// <summary>Makes a member whose name and text need no escapes.</summary>
    public BodyMember TextMember(string name, string text) => Members(FromJson(System.Text.Encoding.UTF8.GetBytes($"{{\"{name}\":\"{text}\"}}"))).First();

    protected static byte[] Concat(ReadOnlySpan<byte> start, IReadOnlyList<ReadOnlyMemory<byte>> parts, ReadOnlySpan<byte> separator, ReadOnlySpan<byte> end)
    {
        byte[] bytes = new byte[checked(start.Length + parts.Sum(part => part.Length) + (Math.Max(0, parts.Count - 1) * separator.Length) + end.Length)];
        var rest = Append(bytes, start);
        for (int index = 0; index < parts.Count; index++)
        {
            rest = Append(Append(rest, index == 0 ? [] : separator), parts[index].Span);
        }

        end.CopyTo(rest);
        return bytes;

        static Span<byte> Append(Span<byte> room, ReadOnlySpan<byte> part)
        {
            part.CopyTo(room);
            return room[part.Length..];
        }
    }
}
