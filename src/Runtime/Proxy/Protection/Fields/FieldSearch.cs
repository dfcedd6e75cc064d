namespace Tickwire.Proxy.Protection;

/// <summary>A value that a selector wants, and where its bytes are in the payload.</summary>
internal readonly record struct Field(PathStep[] Path, int Rule, ValueKind Kind, int Start, int Length)
{
    public int End => Start + Length;

    public ReadOnlySpan<byte> In(byte[] payload) => payload.AsSpan(Start, Length);
}

/// <summary>New bytes for a field. With none, it is removed, which only the tagged format can do.</summary>
internal readonly record struct FieldEdit(Field Field, byte[]? Value);

/// <summary>Follows a format's walk through a payload, and gathers the fields that it finds.</summary>
internal sealed class FieldSearch
{
    public const int MostFields = 65_535;

    // Each path is stored, so one long name above many fields would multiply.
    private const int MostPathLetters = 1024 * 1024;

    private readonly List<PathStep> _path = [];
    private long _letters;

    public List<Field> Found { get; } = [];

    public void Push(PathStep step) => _path.Add(_path.Count < RecordFault.MaxDepth ? step : throw RecordFault.TooDeep());

    public void Pop() => _path.RemoveAt(_path.Count - 1);

    public void Add(int rule, ValueKind kind, int start, int end)
    {
        _letters += _path.Sum(step => 1L + (step.Name?.Length ?? 0));
        Found.Add(Found.Count < MostFields && _letters <= MostPathLetters
            ? new Field([.. _path], rule, kind, start, end - start)
            : throw new RecordFault($"it has more than {MostFields} protected fields, or more than {MostPathLetters} characters in their paths"));
    }
}
