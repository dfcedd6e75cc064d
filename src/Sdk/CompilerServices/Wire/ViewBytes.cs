using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.CompilerServices;

/// <summary>The checked input under a view, from which its properties decode on demand.</summary>
/// <remarks>A view keeps a mark for each field: 0 if it is absent, <see cref="Null"/>, or else its position plus one.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct ViewBytes
{
    /// <summary>The mark of a field that is on the wire as null.</summary>
    public const int Null = -1;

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
    public short Version { get; }

    /// <summary>Gives the mark of a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MarkOf(int position) => position + 1;

    /// <summary>Gives the bytes of a fixed-size value that is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadBlock Block(int mark) => new(ref Unsafe.Add(ref _start, (uint)(mark - 1)));

    /// <summary>Decodes a fixed-size value that is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Fixed<T, TCodec>(int mark)
        where TCodec : IFixedCodec<T, TCodec> => TCodec.Load(Block(mark));

    /// <summary>Opens the view of a value. It is the default view if the value is null or absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TView Get<TView, TCodec>(int mark)
        where TView : allows ref struct
        where TCodec : IViewCodec<TView>, allows ref struct
    {
        if (mark <= 0)
        {
            return default!;
        }

        var reader = At(mark);
        return TCodec.View(ref reader);
    }

    /// <summary>Opens a list. It is empty if it is null or absent.</summary>
    public ListView<TView> List<TView, TItem>(int mark)
        where TView : allows ref struct
        where TItem : IViewCodec<TView>, allows ref struct => mark > 0 ? At(mark).ViewList<TView, TItem>() : default;

    /// <summary>Gives the UTF-8 of a string. It is empty if it is null or absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Text(int mark, bool compact) => mark > 0 ? At(mark).TakeChecked<short>(compact) : default;

    /// <summary>Gives bytes. They are empty if they are null or absent.</summary>
    public ReadOnlySpan<byte> Bytes(int mark, bool compact) => mark > 0 ? At(mark).TakeChecked<int>(compact) : default;

    internal static InvalidOperationException Changed() => new("The input changed after it was checked.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WireReader At(int mark)
    {
        var reader = new WireReader(MemoryMarshal.CreateReadOnlySpan(ref _start, _length), Version, _flexible);
        return reader.Resume(mark - 1) ? reader : throw Changed();
    }
}
