using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>A user's struct that has FIX fields, as a message or as a group's entry.</summary>
/// <typeparam name="TSelf">The struct.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFixRecord<TSelf>
    where TSelf : IFixRecord<TSelf>
{
    /// <summary>Its FIX fields, inherited ones too.</summary>
    static abstract FixLayout FixLayout { get; }

    /// <summary>Takes the fields that the reader has found.</summary>
    /// <param name="reader">The input.</param>
    /// <param name="value">An instance that may be reused, and then the result.</param>
    /// <returns>Any position, or <see cref="WireFault.Failed"/>.</returns>
    static abstract int ReadFix(ref FixRecordReader reader, scoped ref TSelf? value);

    /// <summary>Writes the field that has a tag, if it is set.</summary>
    static abstract void WriteFix(ref FixWriter writer, TSelf value, int tag);

    /// <summary>Gives the unknown fields.</summary>
    static abstract UnknownFieldCollection? UnknownOf(TSelf value);
}
