using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>All that a <c>FixView</c> holds: a checked message, and for each field a cell that is 0 if it is absent, or else where its value starts.</summary>
/// <remarks>Each of a view's properties is one call to this, since a dictionary has thousands of them to compile.</remarks>
/// <typeparam name="TCells">An inline array of <see cref="int"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct FixFields<TCells>
    where TCells : unmanaged
{
    internal ref byte Start;
    internal int Length;
    internal TCells Cells;

    /// <summary>Checks a whole message, and fills the cells, which must all be 0.</summary>
    /// <exception cref="WireFormatException">The message is malformed.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(ReadOnlySpan<byte> source, CodecOptions? options, FixLayout layout, string name)
    {
        FixViews.Open(source, options, layout, FixViews.AsSpan(ref Cells), name);
        Start = ref MemoryMarshal.GetReference(source);
        Length = source.Length;
    }

    /// <summary>Fills the cells, which must all be 0, from a group's next entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(scoped ref FixEntries entries, FixLayout layout)
    {
        var source = entries.Next(layout, FixViews.AsSpan(ref Cells));
        Start = ref MemoryMarshal.GetReference(source);
        Length = source.Length;
    }

    /// <summary>Takes the cells of a component, which lie together among its owner's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly FixFields<TInner> Component<TInner>(int first)
        where TInner : unmanaged
    {
        var inner = new FixFields<TInner> { Length = Length, Cells = Unsafe.As<int, TInner>(ref FixViews.CellAt(in Cells, first)) };
        inner.Start = ref Start;
        return inner;
    }

    /// <summary>Tells whether a field is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Has(int cell) => At(cell) != 0;

    /// <summary>Converts a value that must be present. An enum must be a dictionary's.</summary>
    /// <exception cref="WireFormatException">The type is narrower than FIX's, and cannot hold the value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Value<T>(int cell, string field)
        where T : struct => FixViews.Convert<T>(ref Start, At(cell, field), Length);

    /// <summary>Converts a value, or gives null if it is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T? Optional<T>(int cell)
        where T : struct => At(cell) is not 0 and var start ? FixViews.Convert<T>(ref Start, start, Length) : null;

    /// <summary>Gives text. Absent, it is an error if the field is named, and otherwise empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> Text(int cell, string? field = null) => At(cell, field) is not 0 and var start ? Slice(start, FixScan.EndOf(ref Start, start, Length)) : default;

    /// <summary>Gives data. Absent, it is an error if the field is named, and otherwise empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> Data(int cell, string? field = null) => Slice(At(cell, field), At(cell + 1));

    /// <summary>Opens a group. Absent, it is an error if the field is named, and otherwise empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly FixGroupView<TView> Group<TView>(int cell, string? field = null)
        where TView : IFixView<TView>, allows ref struct => At(cell, field) is not 0 and var start ? new(Slice(0, Length), start, At(cell + 1)) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int At(int cell, string? field = null) => FixViews.Need(FixViews.CellAt(in Cells, cell), field);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ReadOnlySpan<byte> Slice(int start, int end) => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref Start, (uint)start), end - start);
}
