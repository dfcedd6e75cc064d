using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>One field in a <see cref="FixLayout"/>.</summary>
/// <param name="tag">Its tag. For a group, that of its count.</param>
/// <param name="name">Its name, in errors.</param>
/// <param name="kind">What it is.</param>
internal sealed class FixSlot(int tag, string name, FixKind kind)
{
    private FixLayout? _entries;

    public int Tag { get; } = tag;

    public string Name { get; private set; } = name;

    public FixKind Kind { get; } = kind;

    /// <summary>The bytes of "tag=", as one word.</summary>
    public ulong Key { get; } = FixScan.KeyOf(tag);

    public int KeyLength { get; } = FixScan.LengthOfKey(FixScan.KeyOf(tag));

    /// <summary>For data, the tag of its length, or 0 if it has none.</summary>
    public int LengthTag { get; init; }

    /// <summary>For a length, the data that it counts.</summary>
    public FixSlot? Data { get; init; }

    /// <summary>Whether an empty value is left out, since that is what the field holds when it is absent.</summary>
    public bool OmitsEmpty { get; init; }

    /// <summary>For a group, gives the layout of an entry. It is asked for late, since most groups never come.</summary>
    public Func<FixLayout>? FindEntries { get; init; }

    public FixLayout Entries { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _entries ??= FindEntries!(); }

    /// <summary>Its position in its layout.</summary>
    public int Ordinal { get; set; }

    /// <summary>Where a view notes its position. Data and groups take the next cell too, for their end.</summary>
    public int Cell { get; set; }

    /// <summary>In a class generated from a dictionary: the member that holds it.</summary>
    public FixMember? Member { get; init; }

    /// <summary>The member's bit in its class.</summary>
    public int Index { get; init; }

    /// <summary>Where the member lies in its class.</summary>
    public nint Offset { get; init; }

    /// <summary>The component that has the member, or null if the message or the entry has it itself.</summary>
    public FixSlot? Component { get; private set; }

    /// <summary>Gives this slot of a component's class as a slot of the class that holds the component.</summary>
    public FixSlot Within(FixSlot? component)
    {
        var slot = (FixSlot)MemberwiseClone();
        (slot.Component, slot.Name) = (component, component is null ? Name : $"{component.Name}.{Name}");
        return slot;
    }
}
