using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>The checked input under a view, from which its properties decode on demand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ViewBytes
{
    private readonly ref byte _start;
    private readonly int _length;
    private readonly bool _flexible;

    /// <summary>Takes the input of a reader.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ViewBytes(scoped in WireReader reader)
    {
        var input = reader.Input;
        _start = ref MemoryMarshal.GetReference(input);
        _length = input.Length;
        _flexible = reader.IsFlexible;
        Version = reader.Version;
    }

    /// <summary>The version of the Kafka message.</summary>
    public short Version { [MethodImpl(MethodImplOptions.AggressiveInlining)] get; }

    private ReadOnlySpan<byte> Input { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => MemoryMarshal.CreateReadOnlySpan(ref _start, _length); }

    /// <summary>Decodes a value, or opens a nested view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TView Get<TView, TCodec>(ViewOffset offset)
        where TView : allows ref struct
        where TCodec : IViewCodec<TView>, allows ref struct
    {
        var reader = At(offset);
        return TCodec.View(ref reader);
    }

    /// <summary>Decodes a value of a fixed size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Fixed<T, TCodec>(ViewOffset offset)
        where TCodec : IFixedCodec<T, TCodec> => TCodec.Load(Block(offset));

    /// <summary>Opens a list. It is empty if it is null or absent.</summary>
    public ListView<TView> List<TView, TItem>(ViewOffset offset)
        where TView : allows ref struct
        where TItem : IViewCodec<TView>, allows ref struct => offset.HasValue ? At(offset).ViewList<TView, TItem>() : default;

    /// <summary>Gives the fixed-size value at an offset that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadBlock Block(ViewOffset offset) => new(ref Unsafe.Add(ref _start, (uint)offset.Position));

    /// <summary>Gives the UTF-8 of a string of a Kafka message. It is empty if it is null or absent.</summary>
    public ReadOnlySpan<byte> Text(ViewOffset offset, bool compact) => offset.HasValue ? At(offset).TakeChecked<short>(compact) : default;

    /// <summary>Gives bytes of a Kafka message. They are empty if they are null or absent.</summary>
    public ReadOnlySpan<byte> Bytes(ViewOffset offset, bool compact) => offset.HasValue ? At(offset).TakeChecked<int>(compact) : default;

    internal static InvalidOperationException Changed() => new("The input changed after it was checked.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WireReader At(ViewOffset offset)
    {
        var reader = new WireReader(Input, Version, _flexible);
        return reader.Resume(offset.Position) ? reader : throw Changed();
    }
}
