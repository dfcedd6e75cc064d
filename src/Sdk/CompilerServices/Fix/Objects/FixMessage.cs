using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A message generated from a FIX dictionary.</summary>
/// <typeparam name="TSelf">The generated class.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FixMessage<TSelf> : FixEntry<TSelf>, IFixMessage<TSelf>
    where TSelf : FixMessage<TSelf>, new()
{
    /// <inheritdoc/>
    public string MsgType => Type.Layout.Envelope!.MsgType;

    void IFixMessage.WriteFix(ref FixWriter writer) => ObjectSource.WriteMessage(ref writer, this);

    bool IFixMessage.ReadFixInPlace(ReadOnlySpan<byte> source, CodecOptions? options) => ObjectSink.ReadMessage(source, options, this);

    static bool IFixMessage<TSelf>.ReadFix(ReadOnlySpan<byte> source, CodecOptions? options, ref TSelf? value) => ObjectSink.ReadMessage(source, options, value = new TSelf());
}
