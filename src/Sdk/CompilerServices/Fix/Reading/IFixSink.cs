namespace Tickwire.CompilerServices;

/// <summary>Takes the fields of one message or entry from <see cref="FixWalker"/>. Each is a struct, so the walk is compiled anew for it.</summary>
internal interface IFixSink
{
    /// <summary>Whether a field has come already.</summary>
    bool Has(FixSlot slot);

    /// <summary>Takes a field that is not data or a group.</summary>
    /// <returns>False, with no fault recorded, if it has come already or its value is bad.</returns>
    bool TryTake(ref FixInput input, FixSlot slot, int start, int end);

    /// <summary>Takes data that has not come yet.</summary>
    void TakeData(ref FixInput input, FixSlot slot, int start, int end);

    /// <summary>Takes a group that has not come yet, by calling <see cref="FixWalker.Entry"/> for each of its entries.</summary>
    /// <param name="input">The message.</param>
    /// <param name="group">The group.</param>
    /// <param name="start">Where the value of its count starts.</param>
    /// <param name="position">Where its first entry starts.</param>
    /// <returns>The position after it, or <see cref="WireFault.Failed"/>.</returns>
    int TakeGroup(ref FixInput input, ref FixScope group, int start, int position);

    /// <summary>Takes a field that the layout has no place for.</summary>
    /// <returns>False, with no fault recorded, to refuse one that is empty.</returns>
    bool TryKeep(ref FixInput input, int tag, int start, int end);
}
