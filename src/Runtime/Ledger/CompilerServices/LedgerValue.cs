using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The type of an argument, a result or a key: any that a struct's field can have, or a tuple of such.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LedgerValue
{
    private LedgerValue(ValueCodec? codec, LedgerValue[] parts, Func<object?[], object>? join) => (Codec, Parts, Join) = (codec, parts, join);

    /// <summary>Null for a tuple.</summary>
    internal ValueCodec? Codec { get; }

    internal LedgerValue[] Parts { get; }

    internal Func<object?[], object>? Join { get; }

    /// <summary>Describes a type by its codec.</summary>
    public static LedgerValue Of<T, TCodec>()
        where TCodec : IValueCodec<T> => new(ValueCodec.Of<T, TCodec>(), [], join: null);

    /// <summary>Describes a tuple.</summary>
    public static LedgerValue OfTuple(LedgerValue[] parts, Func<object?[], object> join) => new(codec: null, parts, join);

    internal object? DeepCopy(object? value) => Codec is not null ? Codec.DeepCopy(value) : Join!([.. Parts.Select((part, index) => part.DeepCopy(((ITuple)value!)[index]))]);
}
