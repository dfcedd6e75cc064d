using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>Collects the FIX fields of a user's struct, in the order in which they are written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FixLayoutBuilder
{
    private readonly List<FixSlot> _slots = [];

    /// <summary>Adds a field.</summary>
    public FixLayoutBuilder Field(int tag, string name, FixKind kind, int lengthTag = 0, bool omitsEmpty = false)
    {
        _slots.Add(new FixSlot(tag, name, kind) { LengthTag = lengthTag, OmitsEmpty = omitsEmpty });
        return this;
    }

    /// <summary>Adds a group.</summary>
    public FixLayoutBuilder Group<T>(int tag, string name, bool omitsEmpty = false)
        where T : IFixRecord<T>
    {
        _slots.Add(new FixSlot(tag, name, FixKind.Group) { FindEntries = static () => T.FixLayout, OmitsEmpty = omitsEmpty });
        return this;
    }

    /// <summary>Makes the layout of an entry.</summary>
    public FixLayout Build() => new([.. _slots]) { IsPartial = true };

    /// <summary>Makes the layout of a message, whose header's fields come first and whose trailer's come last.</summary>
    public FixLayout Build(string beginString, string msgType) => new([.. _slots])
    {
        IsPartial = true,
        Envelope = new FixEnvelope(beginString, msgType),
        HeaderSlots = _slots.Count(slot => StandardTags.IsHeader(slot.Tag)),
        TrailerSlots = _slots.Count(slot => StandardTags.IsTrailer(slot.Tag)),
    };
}
