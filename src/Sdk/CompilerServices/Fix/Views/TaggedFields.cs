using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>All that the <c>View</c> of a class from a dictionary holds: checked bytes in the tagged format, and a mark for each field.</summary>
/// <remarks>As in <see cref="FixFields{TCells}"/>, a field that is absent is an error if it is named.</remarks>
/// <typeparam name="TCells">An inline array of <see cref="int"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct TaggedFields<TCells>
    where TCells : unmanaged
{
    private ViewBytes _bytes;
    private TCells _marks;

    /// <summary>Checks a whole value, and fills the marks.</summary>
    /// <exception cref="WireFormatException">The value is malformed.</exception>
    public void Open<TClass>(ReadOnlySpan<byte> source, CodecOptions? options)
        where TClass : FixStruct<TClass>, new()
    {
        var reader = new WireReader(source, options);
        StructFields.EndView(FixTagged.Open(reader, FixStruct<TClass>.Class, FixViews.AsSpan(ref _marks)), source.Length, FixStruct<TClass>.Class.Name);
        _bytes = new ViewBytes(reader);
    }

    /// <summary>Fills the marks from a value that is nested in another, and moves past it.</summary>
    public void Open<TClass>(scoped ref WireReader reader)
        where TClass : FixStruct<TClass>, new()
    {
        StructFields.EndNestedView(ref reader, FixTagged.Open(reader, FixStruct<TClass>.Class, FixViews.AsSpan(ref _marks)));
        _bytes = new ViewBytes(reader);
    }

    /// <summary>Tells whether a field is present.</summary>
    public readonly bool Has(int index) => At(index, null) != 0;

    /// <summary>Decodes a value that must be present.</summary>
    public readonly T Value<T>(int index, string field)
        where T : struct => Load<T>(At(index, field));

    /// <summary>Decodes a value, or gives null.</summary>
    public readonly T? Optional<T>(int index)
        where T : struct => Has(index) ? Load<T>(At(index, null)) : null;

    /// <summary>Gives text, as UTF-8.</summary>
    public readonly ReadOnlySpan<byte> Text(int index, string? field = null) => _bytes.Text(At(index, field), compact: true);

    /// <summary>Gives data.</summary>
    public readonly ReadOnlySpan<byte> Data(int index, string? field = null) => _bytes.Bytes(At(index, field), compact: true);

    /// <summary>Opens a group.</summary>
    public readonly ListView<TView> Group<TView>(int index, string? field = null)
        where TView : IViewCodec<TView>, allows ref struct => _bytes.List<TView, TView>(At(index, field));

    /// <summary>Opens a component, which has no fields if it is absent.</summary>
    public readonly TView Component<TView>(int index)
        where TView : IViewCodec<TView>, allows ref struct => _bytes.Get<TView, TView>(At(index, null));

    private readonly int At(int index, string? field) => FixViews.Need(FixViews.CellAt(in _marks, index), field);

    // What is left after the types of their own is a character or a whole number, or an enum of one of them.
    private readonly T Load<T>(int mark)
        where T : struct =>
        typeof(T) == typeof(decimal) ? Unsafe.BitCast<decimal, T>(_bytes.Fixed<decimal, DecimalCodec>(mark))
        : typeof(T) == typeof(bool) ? Unsafe.BitCast<bool, T>(_bytes.Fixed<bool, BooleanCodec>(mark))
        : typeof(T) == typeof(DateOnly) ? Unsafe.BitCast<DateOnly, T>(_bytes.Fixed<DateOnly, DateOnlyCodec>(mark))
        : typeof(T) == typeof(FixTime) ? Unsafe.BitCast<FixTime, T>(_bytes.Fixed<FixTime, FixTimeCodec>(mark))
        : typeof(T) == typeof(FixTimestamp) ? Unsafe.BitCast<FixTimestamp, T>(_bytes.Fixed<FixTimestamp, FixTimestampCodec>(mark))
        : _bytes.Block(mark).Number<T>();
}
