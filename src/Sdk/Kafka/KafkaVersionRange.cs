namespace Tickwire;

/// <summary>A range of message versions, with both ends included.</summary>
/// <param name="Lowest">The first version.</param>
/// <param name="Highest">The last version. If it is below the first, the range is empty.</param>
public readonly record struct KafkaVersionRange(short Lowest, short Highest)
{
    /// <summary>The range that a schema writes as <c>none</c>.</summary>
    public static KafkaVersionRange None => new(0, -1);

    /// <summary>Whether the range has no versions.</summary>
    public bool IsEmpty => Highest < Lowest;

    /// <summary>Tells whether a version is in the range.</summary>
    /// <param name="version">The version.</param>
    /// <returns>Whether it is.</returns>
    public bool Contains(short version) => version >= Lowest && version <= Highest;

    /// <summary>Gives the range as a schema writes it.</summary>
    /// <returns>Text such as <c>0-3</c>, <c>2+</c>, <c>1</c> or <c>none</c>.</returns>
    public override string ToString() =>
        IsEmpty ? "none" : Lowest == Highest ? $"{Lowest}" : Highest == short.MaxValue ? $"{Lowest}+" : $"{Lowest}-{Highest}";
}
