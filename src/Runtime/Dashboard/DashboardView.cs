namespace Tickwire.Gateway;

/// <summary>One panel of a layout. A column is a field's name in JSON, with dots for one within a struct.</summary>
public sealed class DashboardView
{
    /// <summary>A channel's name, or <c>state/</c> and a state's.</summary>
    public required string Table { get; set; }

    /// <summary>Its heading. The default is the table's name.</summary>
    public string? Title { get; set; }

    /// <summary>Perspective's name for a chart, such as <c>Y Line</c>, <c>X Bar</c> or <c>Treemap</c>. The default is a grid.</summary>
    public string? Chart { get; set; }

    /// <summary>The columns to show. The default is all.</summary>
    public IReadOnlyList<string>? Columns { get; set; }

    /// <summary>The columns whose values become rows, or a chart's axis.</summary>
    public IReadOnlyList<string>? GroupBy { get; set; }

    /// <summary>The columns whose values become columns, or a chart's series.</summary>
    public IReadOnlyList<string>? SplitBy { get; set; }

    /// <summary>How each column of a group is summed up, by Perspective's names, such as <c>sum</c>, <c>avg</c> or <c>last</c>.</summary>
    public IReadOnlyDictionary<string, string>? Aggregates { get; set; }
}
