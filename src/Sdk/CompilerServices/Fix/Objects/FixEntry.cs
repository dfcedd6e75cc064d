using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A generated class that has fields on the wire to itself, and so may have unknown ones: a group's entry, or a message.</summary>
/// <typeparam name="TSelf">The generated class.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FixEntry<TSelf> : FixStruct<TSelf>, IFixRecord<TSelf>
    where TSelf : FixEntry<TSelf>, new()
{
    /// <summary>The FIX fields that the dictionary does not have here. Every format writes them out again.</summary>
    public FixFieldCollection UnknownFixFields => new(LazyInitializer.EnsureInitialized(ref Unknown, static () => new UnknownFieldCollection()));

    internal sealed override bool KeepsFixFields => true;

    // These let a user's struct have a group of generated entries.
    static FixLayout IFixRecord<TSelf>.FixLayout => Class.Layout;

    static int IFixRecord<TSelf>.ReadFix(ref FixRecordReader reader, scoped ref TSelf? value) => ObjectSink.ReadEntry(reader.Input.Bytes, reader.Extent, reader.Input.IsUtf8, value ??= new TSelf());

    static void IFixRecord<TSelf>.WriteFix(ref FixWriter writer, TSelf value, int tag) => ObjectSource.Write(ref writer, value, writer.Slot);

    static UnknownFieldCollection? IFixRecord<TSelf>.UnknownOf(TSelf value) => value.Unknown;
}
