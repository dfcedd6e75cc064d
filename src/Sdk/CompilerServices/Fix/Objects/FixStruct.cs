using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The state of a class generated from a FIX dictionary: which of its fields are set, and what it has kept.</summary>
/// <remarks>
/// A field that is unset may still hold the string or the list of an earlier read, for the next to reuse. The bit of a component
/// says only that its object exists. FIX cannot tell an empty component from an absent one, and so nothing here does.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class FixStruct
{
    private const int InlineWords = 4;

    internal UnknownFieldCollection? Unknown;

    private InlineArray4<ulong> _set;
    private readonly ulong[]? _moreSet;

    /// <summary>Whether another instance may hold the same lists and arrays, so that a read must not overwrite them.</summary>
    private bool _isShared;

    /// <summary>The class's tables. The one instance that describes the class is made before them, and has none.</summary>
    internal FixClass Type
    {
        get;
        private protected init => (field, _moreSet) = (value!, value?.Words > InlineWords ? new ulong[value.Words - InlineWords] : null);
    } = null!;

    internal bool HasUnknown => Unknown is { Count: > 0 };

    /// <summary>Whether it can have unknown FIX fields. Those that come among a component's are its owner's.</summary>
    internal virtual bool KeepsFixFields => false;

    internal bool IsEmpty
    {
        get
        {
            for (int word = 0; word < Type.Words; word++)
            {
                for (ulong bits = Word(word); bits != 0; bits &= bits - 1)
                {
                    if (IsSet(Type.Slots[(word * 64) + BitOperations.TrailingZeroCount(bits)]))
                    {
                        return false;
                    }
                }
            }

            return !HasUnknown;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref ulong Word(int word) => ref (uint)word < InlineWords ? ref Unsafe.Add(ref _set[0], (uint)word) : ref _moreSet![word - InlineWords];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref T At<T>(nint offset) => ref Unsafe.As<ulong, T>(ref Unsafe.AddByteOffset(ref _set[0], offset));

    internal nint OffsetOf<T>(ref T field) => Unsafe.ByteOffset(ref _set[0], ref Unsafe.As<T, ulong>(ref field));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Mark(int index) => Word(index >> 6) |= 1UL << index;

    /// <summary>Tells whether one of the class's own fields is set.</summary>
    internal bool IsSet(FixSlot slot) => HasField(slot.Index) && (slot.Kind != FixKind.Component || !At<FixStruct>(slot.Offset).IsEmpty);

    /// <summary>Finds the object that has a field of the flattened layout, or null if its component does not exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal FixStruct? FindOwner(FixSlot slot) => slot.Component is not { } component ? this : component.Component is null ? At<FixStruct?>(component.Offset) : FindNested(component);

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal FixStruct MakeOwner(FixSlot slot) => slot.Component is { } component ? MakeOwner(component).MakeComponent(component) : this;

    /// <summary>Makes every field unset, and keeps what a read can reuse.</summary>
    internal void BeginRead()
    {
        if (_isShared || _moreSet is not null)
        {
            Unshare();
        }

        _set = default;
        Unknown?.Clear();
        foreach (var slot in Type.Components)
        {
            if (At<FixStruct?>(slot.Offset) is { } component)
            {
                Mark(slot.Index);
                component.BeginRead();
            }
        }
    }

    /// <summary>Drops a field that could not be read, which may be half made.</summary>
    internal void Forget(FixSlot slot) => ClearField(slot.Index);

    /// <summary>Tells whether a field that is not a component is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected internal bool HasField(int index) => (Word(index >> 6) & (1UL << index)) != 0;

    /// <summary>Tells whether any field of a component is set.</summary>
    protected bool HasComponent(int index) => IsSet(Type.Slots[index]);

    /// <summary>Gives a component, which is made when it is first asked for.</summary>
    protected T GetComponent<T>(int index)
        where T : FixStruct => (T)MakeComponent(Type.Slots[index]);

    /// <summary>Sets a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SetValue<T>(int index, ref T field, T? value)
        where T : struct
    {
        field = value.GetValueOrDefault();
        SetBit(index, value.HasValue);
    }

    /// <summary>Sets a field. FIX has no null, so that makes it unset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SetObject<T>(int index, ref T? field, T? value)
        where T : class
    {
        field = value;
        SetBit(index, value is not null);
    }

    /// <summary>Makes a field unset, and lets go of what it held.</summary>
    protected void ClearField(int index)
    {
        SetBit(index, isSet: false);
        if (HoldsObject(Type.Slots[index]))
        {
            At<object?>(Type.Slots[index].Offset) = null;
        }
    }

    /// <summary>Makes the error for reading a required field that is not set.</summary>
    protected Exception FieldNotSet(int index) => StructFields.Unset($"{Type.Name}.{Type.Slots[index].Name}");

    /// <summary>Tells the builder of each field, in the order of their bits.</summary>
    protected internal abstract void DescribeFields(FixClassBuilder fields);

    private static bool HoldsObject(FixSlot slot) => slot.Kind is FixKind.Text or FixKind.Data or FixKind.Group or FixKind.Component;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetBit(int index, bool isSet)
    {
        ref ulong word = ref Word(index >> 6);
        word = isSet ? word | (1UL << index) : word & ~(1UL << index);
    }

    private FixStruct? FindNested(FixSlot component) => FindOwner(component)?.At<FixStruct?>(component.Offset);

    // A getter comes here, and several threads may call getters at once.
    private FixStruct MakeComponent(FixSlot slot)
    {
        ref var component = ref At<FixStruct?>(slot.Offset);
        if (component is null)
        {
            Interlocked.CompareExchange(ref component, slot.Member!.Component!.Create(), null);
            Interlocked.Or(ref Word(slot.Index >> 6), 1UL << slot.Index);
        }

        return component!;
    }

    private void Unshare()
    {
        _moreSet.AsSpan().Clear();
        foreach (var slot in _isShared ? Type.Slots : [])
        {
            if (slot.Kind is FixKind.Data or FixKind.Group)
            {
                At<object?>(slot.Offset) = null;
            }
        }

        _isShared = false;
    }
}
