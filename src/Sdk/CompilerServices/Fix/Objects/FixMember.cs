using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>A field of a class generated from a dictionary, with all that the formats other than FIX do to it.</summary>
internal abstract class FixMember
{
    /// <summary>The field as its own class has it.</summary>
    public FixSlot Slot { get; set; } = null!;

    public required string JsonName { get; init; }

    public required bool IsOptional { get; init; }

    /// <summary>For a component, its class.</summary>
    public FixClass? Component { get; init; }

    /// <summary>Whether it is Password or NewPassword, which stay out of logs.</summary>
    public bool IsSensitive => Slot.Tag is 554 or 925;

    public abstract void WriteTagged(ref WireWriter writer, scoped ref FieldSection fields, FixStruct owner);

    public abstract bool TryReadTagged(ref WireReader reader, FixStruct owner);

    public abstract bool TryFindTagged(ref WireReader reader, out int mark);

    public abstract void WriteNamed(ref NamedWriter writer, FixStruct owner);

    public abstract bool TryReadNamed(ref NamedReader reader, FixStruct owner);

    public abstract bool AreEqual(FixStruct left, FixStruct right);

    public abstract int Hash(FixStruct owner);

    public abstract object? Box(FixStruct owner);

    public abstract void Copy(FixStruct source, FixStruct target, bool isDeep);

    public abstract void Describe<TStruct>(MetadataBuilder<TStruct> builder)
        where TStruct : IStruct<TStruct>;

    /// <summary>For a group, makes an entry.</summary>
    public virtual FixStruct NewEntry() => throw new NotSupportedException();

    /// <summary>For a group, gives its list the count that is about to be read into it. A slot holds an entry to reuse, or null.</summary>
    public virtual Span<FixStruct?> Resize(FixStruct owner, int count) => throw new NotSupportedException();
}

internal class FixMember<T, TCodec> : FixMember
    where TCodec : IValueCodec<T>
{
    /// <summary>The type of the property if it is optional.</summary>
    public Type NullableType { get; init; } = typeof(T);

    public override void WriteTagged(ref WireWriter writer, scoped ref FieldSection fields, FixStruct owner) => writer.Write<T, TCodec>(ref fields, Slot.Tag, ValueIn(owner), Slot.Name);

    public override bool TryReadTagged(ref WireReader reader, FixStruct owner) => reader.TryRead<T, TCodec>(ref ValueIn(owner));

    public override bool TryFindTagged(ref WireReader reader, out int mark) => reader.TryFind<T, TCodec>(out mark);

    public override void WriteNamed(ref NamedWriter writer, FixStruct owner) => TCodec.WriteNamed(ref writer, ValueIn(owner), Slot.Name);

    public override bool TryReadNamed(ref NamedReader reader, FixStruct owner) => TCodec.TryReadNamed(ref reader, ref ValueIn(owner));

    public override bool AreEqual(FixStruct left, FixStruct right) => TCodec.AreEqual(ValueIn(left), ValueIn(right));

    public override int Hash(FixStruct owner) => TCodec.Hash(ValueIn(owner));

    public override object? Box(FixStruct owner) => ValueIn(owner);

    public override void Copy(FixStruct source, FixStruct target, bool isDeep) => ValueIn(target) = isDeep ? TCodec.DeepCopy(ValueIn(source)) : ValueIn(source);

    public override void Describe<TStruct>(MetadataBuilder<TStruct> builder) => builder.Add<T, TCodec>(
        Slot.Name, JsonName, Slot.Tag, IsOptional ? NullableType : typeof(T), (IsOptional ? FieldTraits.Nullable : 0) | (IsSensitive ? FieldTraits.Sensitive : 0));

    protected ref T ValueIn(FixStruct owner) => ref owner.At<T>(Slot.Offset);
}

internal sealed class FixGroupMember<T> : FixMember<List<T>, CollectionCodec<List<T>, ListShape<T>, T, StructCodec<T>>>
    where T : FixEntry<T>, new()
{
    public override FixStruct NewEntry() => new T();

    public override Span<FixStruct?> Resize(FixStruct owner, int count)
    {
        ref var list = ref ValueIn(owner);
        list ??= new List<T>(count);
        var entries = Lists.Resize(ref list!, count);
        return MemoryMarshal.CreateSpan(ref Unsafe.As<T, FixStruct?>(ref MemoryMarshal.GetReference(entries)), entries.Length);
    }
}
