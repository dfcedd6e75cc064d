namespace Tickwire.Generators.Structs;

/// <summary>One bit for each field of a level, in as many words as it takes: which fields are set, or which a read has seen.</summary>
internal sealed class FieldMasks(EquatableArray<StructField> fields)
{
    private readonly int _width = fields.Count <= 32 ? 32 : 64;

    public string WordType => _width == 32 ? "uint" : "ulong";

    public IEnumerable<int> Words => Enumerable.Range(0, (fields.Count + _width - 1) / _width);

    /// <summary>The words that an instance stores: those with a partial property in them.</summary>
    public IEnumerable<int> StoredWords => Words.Where(word => In(word).Any(member => member.IsTracked));

    public IEnumerable<string> DeclareSeen => Words.Select(word => $"{WordType} seen{word} = 0;");

    public string SeenParameters => string.Join(", ", Words.Select(word => $"{WordType} seen{word}"));

    public string SeenArguments => string.Join(", ", Words.Select(word => $"seen{word}"));

    public IEnumerable<StructField> In(int word) => fields.Skip(word * _width).Take(_width);

    public string Mask(int word, Func<StructField, bool> chosen) => Literal(In(word).Where(chosen).Aggregate(0UL, (mask, field) => mask | Bit(field)));

    public string SetWord(StructField field) => $"__set{field.Index / _width}";

    public string Mask(StructField field) => Literal(Bit(field));

    public string IsSet(StructField field, string owner = "") => field.IsTracked ? $"({owner}{SetWord(field)} & {Mask(field)}) != 0" : Condition.True;

    public string IsUnset(StructField field) => $"({SetWord(field)} & {Mask(field)}) == 0";

    public string MarkSeen(StructField field) => $"seen{field.Index / _width} |= {Mask(field)};";

    public string WasSeen(StructField field, bool seen = true) => $"(seen{field.Index / _width} & {Mask(field)}) {(seen ? "!=" : "==")} 0";

    private ulong Bit(StructField field) => 1UL << (field.Index % _width);

    private string Literal(ulong mask) => $"0x{mask:X}{(_width == 32 ? "U" : "UL")}";
}
