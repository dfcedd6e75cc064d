using System.ComponentModel;
using System.Text.Json;

namespace Tickwire.CompilerServices;

/// <summary>Collects the fields of a class generated from a dictionary. Each comes as a reference into one instance, which gives its place in all.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FixClassBuilder
{
    private readonly FixStruct _instance;
    private readonly List<FixMember> _members = [];
    private FixEnvelope? _envelope;

    internal FixClassBuilder(FixStruct instance) => _instance = instance;

    /// <summary>Makes the class a message.</summary>
    public void Message(string beginString, string msgType) => _envelope = new FixEnvelope(beginString, msgType);

    /// <summary>Adds text.</summary>
    public void Text(ref string? field, int tag, string name, bool required = false, string? json = null) =>
        Add(ref field, new FixMember<string, StringCodec> { JsonName = JsonOf(name, json), IsOptional = !required }, tag, name, FixKind.Text);

    /// <summary>Adds data, with the tag of its length or 0.</summary>
    public void Data(ref byte[]? field, int tag, string name, int lengthTag, bool required = false, string? json = null) =>
        Add(ref field, new FixMember<byte[], BytesCodec<byte[], ArrayShape<byte>>> { JsonName = JsonOf(name, json), IsOptional = !required }, tag, name, FixKind.Data, lengthTag);

    /// <summary>Adds a character.</summary>
    public void Char(ref char field, int tag, string name, bool required = false, string? json = null) => Value<char, CharCodec>(ref field, tag, name, FixKind.Char, required, json);

    /// <summary>Adds a Boolean.</summary>
    public void Boolean(ref bool field, int tag, string name, bool required = false, string? json = null) => Value<bool, BooleanCodec>(ref field, tag, name, FixKind.Boolean, required, json);

    /// <summary>Adds a whole number.</summary>
    public void Integer(ref long field, int tag, string name, bool required = false, string? json = null) =>
        Value<long, IntegerCodec<long>>(ref field, tag, name, FixKind.Integer, required, json);

    /// <summary>Adds a decimal.</summary>
    public void Decimal(ref decimal field, int tag, string name, bool required = false, string? json = null) => Value<decimal, DecimalCodec>(ref field, tag, name, FixKind.Decimal, required, json);

    /// <summary>Adds a date.</summary>
    public void Date(ref DateOnly field, int tag, string name, bool required = false, string? json = null) => Value<DateOnly, DateOnlyCodec>(ref field, tag, name, FixKind.Date, required, json);

    /// <summary>Adds a time of day.</summary>
    public void Time(ref FixTime field, int tag, string name, bool required = false, string? json = null) => Value<FixTime, FixTimeCodec>(ref field, tag, name, FixKind.Time, required, json);

    /// <summary>Adds a timestamp.</summary>
    public void Timestamp(ref FixTimestamp field, int tag, string name, bool required = false, string? json = null) =>
        Value<FixTimestamp, FixTimestampCodec>(ref field, tag, name, FixKind.Timestamp, required, json);

    /// <summary>Adds an enum of characters, whose underlying type is <see cref="ushort"/>.</summary>
    public void CharEnum<T>(ref T field, int tag, string name, bool required = false, string? json = null)
        where T : struct, Enum => Value<T, EnumCodec<T, ushort>>(ref field, tag, name, FixKind.Char, required, json);

    /// <summary>Adds an enum of numbers, whose underlying type is <see cref="long"/>.</summary>
    public void IntegerEnum<T>(ref T field, int tag, string name, bool required = false, string? json = null)
        where T : struct, Enum => Value<T, EnumCodec<T, long>>(ref field, tag, name, FixKind.Integer, required, json);

    /// <summary>Adds a repeating group.</summary>
    public void Group<T>(ref List<T>? field, int tag, string name, bool required = false, string? json = null)
        where T : FixEntry<T>, new() =>
        Add(ref field, new FixGroupMember<T> { JsonName = JsonOf(name, json), IsOptional = !required }, tag, name, FixKind.Group, findEntries: static () => FixStruct<T>.Class.Layout);

    /// <summary>Adds a component, with the tag that stands for it in the tagged format.</summary>
    public void Component<T>(ref T? field, int tag, string name, string? json = null)
        where T : FixStruct<T>, new() =>
        Add(ref field, new FixMember<T, StructCodec<T>> { JsonName = JsonOf(name, json), IsOptional = false, Component = FixStruct<T>.Class }, tag, name, FixKind.Component);

    internal FixClass Build(string name, Func<FixStruct> create) => new(name, [.. _members], create, _envelope);

    private static string JsonOf(string name, string? json) => json ?? JsonNamingPolicy.CamelCase.ConvertName(name);

    private void Value<T, TCodec>(ref T field, int tag, string name, FixKind kind, bool required, string? json)
        where T : struct
        where TCodec : IValueCodec<T> => Add(ref field, new FixMember<T, TCodec> { JsonName = JsonOf(name, json), IsOptional = !required, NullableType = typeof(T?) }, tag, name, kind);

    private void Add<T>(ref T field, FixMember member, int tag, string name, FixKind kind, int lengthTag = 0, Func<FixLayout>? findEntries = null)
    {
        member.Slot = new FixSlot(tag, name, kind) { Member = member, Index = _members.Count, Offset = _instance.OffsetOf(ref field), LengthTag = lengthTag, FindEntries = findEntries };
        _members.Add(member);
    }
}
