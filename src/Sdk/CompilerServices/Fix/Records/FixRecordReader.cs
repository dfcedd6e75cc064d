using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Tickwire.CompilerServices;

/// <summary>The fields of one message or entry, found and not yet converted, for a user's struct to take.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct FixRecordReader
{
    internal FixInput Input;

    private readonly FixLayout _layout;
    private readonly Span<int> _cells;

    internal FixRecordReader(FixInput input, FixLayout layout, Span<int> cells)
    {
        Input = input;
        _layout = layout;
        _cells = cells;
    }

    /// <summary>Whether the struct must be read in place.</summary>
    public bool IsInPlace { get; internal init; }

    /// <summary>Where the value that was last found starts.</summary>
    public int Position { get; private set; }

    /// <summary>Where the fields start and end.</summary>
    internal (int Start, int End) Extent { get; private set; }

    /// <summary>The field that was last found.</summary>
    internal FixSlot Slot { get; private set; } = null!;

    /// <summary>Where its value ends.</summary>
    internal readonly int End => Slot.Kind is FixKind.Data or FixKind.Group ? _cells[Slot.Cell + 1] : Input.EndOf(Position);

    internal readonly ReadOnlySpan<byte> Value => Input.Bytes[Position..End];

    /// <summary>Moves to a field, if the input has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Find(int tag)
    {
        if (_layout.FindTag(tag) is not { } slot || _cells[slot.Cell] == 0)
        {
            return false;
        }

        (Slot, Position) = (slot, _cells[slot.Cell]);
        return true;
    }

    /// <summary>Converts the field that was found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<T, TCodec>(scoped ref T value)
        where TCodec : IFixCodec<T> => TCodec.TryRead(ref this, ref value);

    /// <summary>Replaces a struct's unknown fields with those of the input.</summary>
    public void TakeUnknown(scoped ref UnknownFieldCollection? unknown)
    {
        unknown?.Clear();
        Input.Kept.MoveTo(ref unknown, default);
    }

    /// <summary>Finds the fields from a position on.</summary>
    /// <returns>The position after them, or <see cref="WireFault.Failed"/>.</returns>
    internal int Walk(int position, ulong delimiter)
    {
        _cells.Clear();
        Position = position;
        var scope = new FixScope(_layout, delimiter);
        var sink = new MarkSink<Keeping>(_cells);
        Extent = (position, FixWalker.Fields(ref Input, ref scope, position, ref sink));
        return Extent.End;
    }

    /// <summary>Records that the value is not of the field's type, or does not fit in the C# one.</summary>
    internal readonly bool Refuse(Type type)
    {
        bool isWellFormed = FixValue.IsValid(Slot.Kind, ref Input.Start, Position, End, Input.IsUtf8) && type != typeof(string);
        string cause = isWellFormed ? $"tag {Slot.Tag} is '{WireFault.Quote(Value)}', which does not fit in {type.Name}" : FixFault.Describe(Slot, Value);
        return WireFault.Record(Position, "{0}", cause);
    }
}
