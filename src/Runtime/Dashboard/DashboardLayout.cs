namespace Tickwire.Gateway;

/// <summary>An arrangement of tables and charts. It has either <see cref="Views"/> or a <see cref="File"/>.</summary>
public sealed class DashboardLayout
{
    /// <summary>Its name in the list of layouts.</summary>
    public required string Name { get; set; }

    /// <summary>Its panels, which fill the page two to a row.</summary>
    public IReadOnlyList<DashboardView> Views { get; set => field = value ?? []; } = [];

    /// <summary>The file of a layout that has been downloaded from the page.</summary>
    public string? File { get; set; }
}
