using System.Globalization;
using System.Text.RegularExpressions;

namespace Tickwire.Gateway;

/// <summary>Reads the records of one send. Each gets the id and the timestamp that it came without.</summary>
/// <param name="type">Their type.</param>
/// <param name="format">The body's format.</param>
/// <param name="now">The time of the send.</param>
/// <param name="maxCost">The most that they may count for together.</param>
internal sealed partial class RecordReader(RecordType type, BodyFormat format, NanoTime now, int maxCost)
{
    /// <summary>More than any struct has. Holding the members of a body that is nothing else would take ten times its size.</summary>
    private const int MaxMembers = 65_536;

    private static readonly CodecOptions Strict = new() { RefuseUnknownMembers = true, ReadNumbersAsText = true };

    private readonly DateTime _now = Stamp.TimestampOf(now);
    private int _cost;

    /// <summary>Reads one record, or an array of them.</summary>
    /// <exception cref="Refusal">The body is wrong, or too large.</exception>
    public Record[] ReadAll(ReadOnlyMemory<byte> body, object[] location) => Guard(location, () => format.IsArray(body.Span)
        ? format.Items(body).Select((item, index) => Guard([.. location, index], () => Read(item))).ToArray()
        : [Read(body)]);

    /// <summary>Reads an object whose members are keys, each with one record or an array of them.</summary>
    public List<Record[]> ReadByKey(ReadOnlyMemory<byte> body, object[] location, Action<string> checkKey) => Guard(location, () => format.Members(body).Select(member =>
    {
        checkKey(member.Name);
        return ReadAll(member.Value, [.. location, member.Name]);
    }).ToList());

    private static T Guard<T>(object[] location, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (WireFormatException error)
        {
            // The path starts with the type's name.
            var steps = PathStep().Matches(error.Path).Select(object (step) => step.Groups[1].Success ? int.Parse(step.Groups[1].Value, CultureInfo.InvariantCulture) : step.Groups[2].Value);
            throw Refusal.Invalid([.. location, .. steps, .. UnknownMember().Matches(error.Cause).Select(match => match.Groups[1].Value)], error.Cause);
        }
        catch (InvalidDataException error)
        {
            throw Refusal.Invalid(location, error.Message);
        }
    }

    [GeneratedRegex(@"\[([0-9]{1,9})\]|\.([^.\[]+)")]
    private static partial Regex PathStep();

    [GeneratedRegex("^it has the unknown member '(.*)'$")]
    private static partial Regex UnknownMember();

    [GeneratedRegex(@"^([0-9T:-]{19}\.[0-9]{7})[0-9]+([Z0-9:+-]*)\z")]
    private static partial Regex LongFraction();

    private Record Read(ReadOnlyMemory<byte> bytes)
    {
        if ((_cost += Record.CostOf(bytes.Length)) > maxCost)
        {
            throw Refusal.TooLarge("The number of records", maxCost, nameof(GatewayLimits.MaxQueuedRecords));
        }

        var members = format.Members(bytes).Take(MaxMembers + 1).ToList();
        if (members.Count > MaxMembers)
        {
            throw new InvalidDataException($"it has more than {MaxMembers} members");
        }

        members.RemoveAll(member => (Stamp.IsId(member.Name) || Stamp.IsTimestamp(member.Name)) && (format.IsNull(member.Value.Span) || format.TextOf(member.Value) == ""));
        var own = type.OwnStampOf(members.Find(member => member.Name == "$type") is { Name: not null } subtype ? format.TextOf(subtype.Value) : null);
        var beside = members.FindAll(member => own.IsBeside(member.Name)).ConvertAll(CutToSevenDigits);
        var given = beside.Count == 0 ? null : format.Read<GivenStamp>(format.Object(beside), Strict);
        var timestamp = given?.Timestamp is { } time ? (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc)) : _now;
        var value = ReadValue(members, own);
        try
        {
            return new Record(type, value, timestamp, given?.Id);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException($"it cannot be written as JSON: {error.Message}", error);
        }
    }

    /// <summary>Java and Go write nanoseconds, which the gateway's timestamp does not hold.</summary>
    private BodyMember CutToSevenDigits(BodyMember member) => Stamp.IsTimestamp(member.Name) && LongFraction().Match(format.TextOf(member.Value) ?? "") is { Success: true } time
        ? format.TextMember(Stamp.TimestampMember, time.Groups[1].Value + time.Groups[2].Value)
        : member;

    private IStruct ReadValue(List<BodyMember> members, OwnStamp own)
    {
        var fields = members.FindAll(member => !own.IsBeside(member.Name));
        if (own is { Id: not null, TakesId: true } && !fields.Exists(member => Stamp.IsId(member.Name)))
        {
            fields.Add(format.TextMember(Stamp.IdMember, own.NewId()));
        }

        if (own is { Timestamp: not null, TakesTimestamp: true } && !fields.Exists(member => Stamp.IsTimestamp(member.Name)))
        {
            fields.Add(format.TextMember(Stamp.TimestampMember, Stamp.TextOf(_now)));
        }

        return type.Read(format.Object(fields), format, Strict);
    }
}
