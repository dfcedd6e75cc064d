namespace Tickwire.CompilerServices;

/// <summary>
/// The tables by which one class generated from a dictionary is read and written. A dictionary has thousands of fields, and
/// a message sets few of them, so tables make both the build and the codecs quicker than code for each field would.
/// </summary>
internal sealed class FixClass
{
    public const string UnknownMember = "$unknown";

    private readonly Func<FixStruct> _create;
    private readonly FixEnvelope? _envelope;
    private FixLayout? _layout;

    public FixClass(string name, FixMember[] members, Func<FixStruct> create, FixEnvelope? envelope)
    {
        (Name, Members, _create, _envelope) = (name, members, create, envelope);
        Slots = [.. members.Select(member => member.Slot)];
        Steps = [.. Slots.Select(slot => new WriteStep(slot))];
        Components = [.. Slots.Where(slot => slot.Kind == FixKind.Component)];
        Words = (members.Length + 63) / 64;
    }

    public string Name { get; }

    /// <summary>The class's own fields, in the dictionary's order.</summary>
    public FixMember[] Members { get; }

    public FixSlot[] Slots { get; }

    public WriteStep[] Steps { get; }

    public FixSlot[] Components { get; }

    /// <summary>How many words it takes to have a bit for each member.</summary>
    public int Words { get; }

    /// <summary>The fields of the class and of its components.</summary>
    public FixLayout Layout => _layout ??= Flatten();

    public FixMember[] InTagOrder => field ??= [.. Members.OrderBy(member => member.Slot.Tag)];

    public FieldNames JsonNames => field ??= new FieldNames(null, [.. Members.Select(member => member.JsonName), UnknownMember]);

    private Dictionary<int, FixMember> ByTag => field ??= Members.ToDictionary(member => member.Slot.Tag);

    public FixStruct Create() => _create();

    public FixMember? Find(int tag) => ByTag.GetValueOrDefault(tag);

    private static IEnumerable<FixSlot> Flatten(FixSlot own, FixSlot? component)
    {
        var slot = own.Within(component);
        return slot.Member!.Component is { } inner ? inner.Slots.SelectMany(next => Flatten(next, slot)) : [slot];
    }

    // A message's first member is its header, and its last is its trailer.
    private FixLayout Flatten() => new([.. Slots.SelectMany(slot => Flatten(slot, null))])
    {
        Envelope = _envelope,
        HeaderSlots = _envelope is null ? 0 : Flatten(Slots[0], null).Count(),
        TrailerSlots = _envelope is null ? 0 : Flatten(Slots[^1], null).Count(),
    };
}
