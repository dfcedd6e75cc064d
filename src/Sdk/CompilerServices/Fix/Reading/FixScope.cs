using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>Where a walk is: in a message, or in one of a group's entries.</summary>
internal unsafe ref struct FixScope
{
    public readonly FixLayout Layout;

    /// <summary>The group, or null in a message.</summary>
    public readonly FixSlot? Group;

    /// <summary>The key of the field that starts each entry.</summary>
    public readonly ulong Delimiter;

    /// <summary>The number of entries that the group states.</summary>
    public readonly int Count;

    /// <summary>How many entries have begun.</summary>
    public int Begun;
    public int EntryStart;
    public int PreviousEntryStart;

    /// <summary>Unknown fields before this position are known to belong to the entry.</summary>
    public int OwnUntil;

    // A ref struct cannot hold a reference to another, but both are on the stack, which does not move.
#pragma warning disable CS8500
    private readonly FixScope* _outer;

    /// <summary>Opens a message, or entries whose extent is known, so that every field up to the limit is theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FixScope(FixLayout layout, ulong delimiter = FixScan.NoKey)
    {
        Layout = layout;
        Delimiter = delimiter;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FixScope(scoped ref FixScope outer, FixSlot group, int count, ulong delimiter)
        : this(group.Entries, delimiter)
    {
        _outer = (FixScope*)Unsafe.AsPointer(ref outer);
        Group = group;
        Count = count;
    }

    /// <summary>Whether only a field's tag can tell that the entry is over, since no further entry follows.</summary>
    public readonly bool IsLastEntry => _outer is not null && Begun == Count;

    /// <summary>Whether a message or an entry around this one has the field, or starts its next entry with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsClaimedOutside(ulong key)
    {
        for (var scope = _outer; scope is not null; scope = scope->_outer)
        {
            if (scope->Delimiter == key || scope->Layout.Find(key) is not null)
            {
                return true;
            }
        }

        return false;
    }
#pragma warning restore CS8500
}
