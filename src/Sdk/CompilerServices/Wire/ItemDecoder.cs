namespace Tickwire.CompilerServices;

/// <summary>A view codec behind a function pointer, which keeps its type out of <see cref="ListView{T}"/> and allocates nothing.</summary>
internal readonly unsafe struct ItemDecoder<T>
    where T : allows ref struct
{
    private readonly delegate*<ref WireReader, T> _decode;

    private ItemDecoder(delegate*<ref WireReader, T> decode) => _decode = decode;

    public static ItemDecoder<T> For<TCodec>()
        where TCodec : IViewCodec<T>, allows ref struct => new(&Decode<TCodec>);

    // A function pointer cannot say "scoped". The codec that it points to does.
#pragma warning disable CS9088
    public T Next(scoped ref WireReader reader) => _decode(ref reader);
#pragma warning restore CS9088

    private static T Decode<TCodec>(ref WireReader reader)
        where TCodec : IViewCodec<T>, allows ref struct => TCodec.View(ref reader);
}
