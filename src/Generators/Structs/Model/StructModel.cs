using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>One <c>[Struct]</c> type. It holds no position, so an edit that changes no declaration changes nothing.</summary>
internal sealed record StructModel
{
    public required PartialType Home { get; init; }

    public required string Name { get; init; }

    public required string FullName { get; init; }

    /// <summary>The full name without type arguments, as <c>typeof</c> takes it.</summary>
    public required string UnboundName { get; init; }

    public required TypeTraits Traits { get; init; }

    /// <summary>The fields that it declares itself, in declaration order.</summary>
    public required EquatableArray<StructField> Fields { get; init; }

    /// <summary>The fields of its base types that it can see, from the root down.</summary>
    public required EquatableArray<StructField> InheritedFields { get; init; }

    /// <summary>The struct that it derives from, or null.</summary>
    public required string? BaseType { get; init; }

    /// <summary>The struct at the top of its hierarchy, which may be itself.</summary>
    public required string RootType { get; init; }

    public required Construction Construction { get; init; }

    public required MemberNames Names { get; init; }

    /// <summary>The derived types that may stand in for it.</summary>
    public required EquatableArray<Subtype> Subtypes { get; init; }

    /// <summary>The name under which a base type declares it as a subtype, or null.</summary>
    public required string? SubtypeName { get; init; }

    /// <summary>What it is in FIX, or null if it has nothing to do with that.</summary>
    public required RecordModel? Fix { get; init; }

    /// <summary>Warnings that naming its obsolete or experimental members would raise.</summary>
    public required EquatableArray<string> DisabledWarnings { get; init; }

    public bool IsRoot => BaseType is null;

    public bool IsValueType => Has(TypeTraits.ValueType);

    /// <summary>Whether other structs can derive from it.</summary>
    public bool IsOpen => !Has(TypeTraits.Sealed);

    public IEnumerable<StructField> AllFields => InheritedFields.Concat(Fields);

    public IEnumerable<StructField> CodedFields => Fields.Where(member => member.IsSupported);

    public bool Has(TypeTraits trait) => (Traits & trait) != 0;
}

[Flags]
internal enum TypeTraits
{
    None = 0,
    ValueType = 1 << 0,
    ReadOnly = 1 << 1,
    Record = 1 << 2,
    Sealed = 1 << 3,
    Abstract = 1 << 4,

    /// <summary>Every field can be assigned, so whoever holds an instance expects that it can change.</summary>
    Mutable = 1 << 5,

    /// <summary>An initializer or a constructor may put an object in a field that something else also holds.</summary>
    MayStartShared = 1 << 6,
    OwnEquals = 1 << 7,
    OwnObjectEquals = 1 << 8,
    OwnHashCode = 1 << 9,
    OwnToString = 1 << 10,
    OwnOperators = 1 << 11,
    OwnLayout = 1 << 12,
    OwnJsonConverter = 1 << 13,
    OwnFormatter = 1 << 14,

    /// <summary>It, or a type around it, has type parameters.</summary>
    Generic = 1 << 15,

    /// <summary>The rest of its project cannot name it.</summary>
    Private = 1 << 16,
}

/// <summary>A derived type, and the name that stands for it on the wire.</summary>
internal sealed record Subtype(string FullName, string Name);

/// <summary>The public members that the generator adds. Each takes an underscore if the user has one of that name.</summary>
internal sealed record MemberNames(
    string View, string AllFieldsSet, string Clear, string Copy, string DeepCopy, string CopyFrom, string UpdateFrom, string Metadata, string ToDictionary, string FromDictionary, string ToJson);

/// <summary>How a reader makes an instance.</summary>
/// <param name="Parameters">The constructor's parameters.</param>
/// <param name="NeedsValues">Whether the constructor may use its arguments, so that it can only run after they have been read.</param>
/// <param name="ByAccessor">Whether <c>new</c> would demand an initializer for required members.</param>
internal sealed record Construction(EquatableArray<ConstructorParameter> Parameters, bool NeedsValues, bool ByAccessor)
{
    /// <summary>For a type without a constructor to call: a value type that starts as its default, or one that has been reported.</summary>
    public bool IsMissing { get; init; }
}

/// <summary>A parameter's type, and the field that it takes. Without a field, it takes its own default, given as C#.</summary>
internal sealed record ConstructorParameter(string Type, string? Field, string Default);
