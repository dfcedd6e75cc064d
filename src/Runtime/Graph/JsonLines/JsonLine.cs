namespace Tickwire.Graph;

/// <summary>One line of a file of ticks.</summary>
[Struct]
internal sealed partial class JsonLine<T>
{
    public required FixTimestamp Time { get; set; }

    public required T Value { get; set; }
}
