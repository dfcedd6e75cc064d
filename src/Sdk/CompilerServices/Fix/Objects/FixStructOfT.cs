using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Makes a class generated from a FIX dictionary a struct like any other. A component derives from this itself.</summary>
/// <typeparam name="TSelf">The generated class.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FixStruct<TSelf> : FixStruct, IStruct<TSelf>, IEquatable<TSelf>
    where TSelf : FixStruct<TSelf>, new()
{
    internal static readonly FixClass Class = Describe();

    /// <summary>Makes an instance with no field set.</summary>
    protected FixStruct() => Type = Class;

    /// <summary>Describes the type and its fields, and gives its schemas.</summary>
    public static StructMetadata Metadata => field ??= BuildMetadata();

    IReadOnlyCollection<UnknownField> IStruct.UnknownFields => StructFields.OrNone(Unknown);

    /// <summary>The fields of the class and of its components, for its <c>FixView</c>.</summary>
    protected static FixLayout FlatLayout { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Class.Layout; }

    /// <summary>Makes an instance from values by field name. Components and entries may be dictionaries, and numbers may be of any type that loses nothing.</summary>
    /// <exception cref="ArgumentException">A name is unknown, or a value does not fit.</exception>
    public static TSelf FromDictionary(IEnumerable<KeyValuePair<string, object?>> values) => Dictionaries.To<TSelf>(values);

    /// <summary>Copies the struct and its components. A later read into either instance leaves the lists and arrays that they share alone.</summary>
    public TSelf Copy() => Clone(isDeep: false);

    /// <summary>Copies the struct and all that it holds.</summary>
    public TSelf DeepCopy() => Clone(isDeep: true);

    /// <summary>Takes every field from another instance. What is unset there becomes unset here.</summary>
    public void CopyFrom(TSelf other) => CopyFields(other, onlySet: false, isDeep: false);

    /// <summary>Takes the fields that are set in another instance or in its components, and keeps the rest.</summary>
    public void UpdateFrom(TSelf other) => CopyFields(other, onlySet: true, isDeep: false);

    /// <summary>Gives the fields that are set, by name. Components and entries become dictionaries too.</summary>
    public Dictionary<string, object?> ToDictionary() => Dictionaries.From(this);

    /// <summary>Gives the JSON of this instance.</summary>
    public string ToJson() => JsonCodec.ToText((TSelf)this);

    /// <inheritdoc/>
    public bool Equals(TSelf? other) => Equals((object?)other);

    StructMetadata IStruct.GetMetadata() => Metadata;

    int IStruct.ReadTaggedInPlace(in WireReader reader) => FixTagged.Read(reader, this);

    int IStruct.ReadNamedInPlace(ref NamedReader reader) => FixNamed.Read(ref reader, this);

    static TSelf IStruct<TSelf>.DeepCopy(TSelf value) => value.DeepCopy();

    static void IStruct<TSelf>.WriteNamed(ref NamedWriter writer, TSelf value) => FixNamed.Write(ref writer, value);

    static int IStruct<TSelf>.ReadNamed(ref NamedReader reader, scoped ref TSelf? value) => FixNamed.Read(ref reader, value ??= new TSelf());

    static long IStruct<TSelf>.WriteTagged(in WireWriter writer, TSelf value) => FixTagged.Write(writer, value);

    static int IStruct<TSelf>.ReadTagged(in WireReader reader, ref TSelf? value) => FixTagged.Read(reader, value ??= new TSelf());

    static int IStruct<TSelf>.SkipTagged(in WireReader reader) => FixTagged.Open(reader, Class, []);

    private static FixClass Describe()
    {
        var instance = new TSelf();
        var builder = new FixClassBuilder(instance);
        instance.DescribeFields(builder);
        return builder.Build(typeof(TSelf).Name, static () => new TSelf());
    }

    private static StructMetadata BuildMetadata()
    {
        var builder = new MetadataBuilder<TSelf>(Class.Name, null, static (owner, index) => owner.IsSet(Class.Slots[index]) ? Class.Members[index].Box(owner) : StructFields.UnsetValue);
        Array.ForEach(Class.Members, member => member.Describe(builder));
        return builder.Build(subtypeName: null);
    }

    private TSelf Clone(bool isDeep)
    {
        var copy = new TSelf();
        copy.CopyFields(this, onlySet: true, isDeep);
        return copy;
    }
}
