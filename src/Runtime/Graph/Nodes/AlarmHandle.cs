namespace Tickwire.Graph;

/// <summary>Stands for one setting of an alarm. The default stands for none.</summary>
public readonly struct AlarmHandle
{
    internal AlarmHandle(int slot, long id) => (Slot, Id) = (slot, id);

    internal int Slot { get; }

    internal long Id { get; }
}
