namespace Tickwire.Gateway;

/// <summary>A button of a dashboard's settings, which opens a page.</summary>
public sealed class DashboardLink
{
    /// <summary>Its text.</summary>
    public required string Label { get; set; }

    /// <summary>The page's address. One without a leading slash or a host is under the application's path base.</summary>
    public required string Href { get; set; }
}
