using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Shows a string as its UTF-8.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TextView : IViewCodec<ReadOnlySpan<byte>>
{
    static ReadOnlySpan<byte> IViewCodec<ReadOnlySpan<byte>>.View(scoped ref WireReader reader) => reader.TakeChecked<short>(reader.IsFlexible);
}

/// <summary>Shows bytes as a span.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct BytesView : IViewCodec<ReadOnlySpan<byte>>
{
    static ReadOnlySpan<byte> IViewCodec<ReadOnlySpan<byte>>.View(scoped ref WireReader reader) => reader.TakeChecked<int>(reader.IsFlexible);
}

/// <summary>Shows a collection inside another, or as the value of a dictionary.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct InnerListView<TView, TItem> : IViewCodec<ListView<TView>>
    where TView : allows ref struct
    where TItem : IViewCodec<TView>, allows ref struct
{
    static ListView<TView> IViewCodec<ListView<TView>>.View(scoped ref WireReader reader)
    {
        var list = reader.ViewList<TView, TItem>();
        for (int index = 0; index < list.Count; index++)
        {
            TItem.View(ref reader);
        }

        return list;
    }
}

/// <summary>Shows a value that stands alone in a struct, as a collection does inside another.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WrappedView<TView, TCodec> : IViewCodec<TView>
    where TView : allows ref struct
    where TCodec : IViewCodec<TView>, allows ref struct
{
    static TView IViewCodec<TView>.View(scoped ref WireReader reader)
    {
        var view = TCodec.View(ref reader);
        reader.SkipIfZero();
        return view;
    }
}

/// <summary>Shows an item that may be null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NullableItemView<TView, TCodec> : IViewCodec<NullableView<TView>>
    where TView : allows ref struct
    where TCodec : IViewCodec<TView>, allows ref struct
{
    static NullableView<TView> IViewCodec<NullableView<TView>>.View(scoped ref WireReader reader)
    {
        if (!NullableItem.TryBegin(ref reader, out bool hasValue))
        {
            throw ViewBytes.Changed();
        }

        if (!hasValue)
        {
            return default;
        }

        return reader.TryOpenField(out var value) ? new NullableView<TView>(TCodec.View(ref value)) : throw ViewBytes.Changed();
    }
}

/// <summary>Shows an entry of a dictionary.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct EntryItemView<TKey, TKeyCodec, TValue, TValueCodec> : IViewCodec<EntryView<TKey, TValue>>
    where TKey : allows ref struct
    where TKeyCodec : IViewCodec<TKey>, allows ref struct
    where TValue : allows ref struct
    where TValueCodec : IViewCodec<TValue>, allows ref struct
{
    static EntryView<TKey, TValue> IViewCodec<EntryView<TKey, TValue>>.View(scoped ref WireReader reader)
    {
        var entry = new EntryView<TKey, TValue>(TKeyCodec.View(ref reader), TValueCodec.View(ref reader));
        reader.SkipIfZero();
        return entry;
    }
}

/// <summary>Shows a value that has no view of its own as its bytes in the tagged format.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct RawView<T, TCodec> : IViewCodec<ReadOnlySpan<byte>>
    where TCodec : IValueCodec<T>
{
    static ReadOnlySpan<byte> IViewCodec<ReadOnlySpan<byte>>.View(scoped ref WireReader reader)
    {
        int start = reader.Position;
        return TCodec.TrySkip(ref reader) ? reader.Input[start..reader.Position] : throw ViewBytes.Changed();
    }
}
