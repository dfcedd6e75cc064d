namespace Tickwire.Tests;

/// <summary>Finds the parts of a dashboard's page, by the names that a user sees.</summary>
internal static class PageParts
{
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Control(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Choice(this IPage page, string name) => page.GetByRole(AriaRole.Combobox, new() { Name = name, Exact = true });

    /// <summary>A form's field with its label and its error, by a path such as <c>legs.0.size</c>.</summary>
    public static ILocator Field(this IPage page, string path) => page.Locator($"[data-field='{path}']");

    public static Task TypeInAsync(this IPage page, string path, string text) => page.Field(path).Locator("input").FillAsync(text);

    public static ILocator Viewer(this IPage page, string table) => page.Locator($"perspective-viewer[table='{table}']");

    /// <summary>The rows of a grid that are in view.</summary>
    public static ILocator Rows(this IPage page, string table) => page.Viewer(table).Locator("regular-table tbody tr");

    /// <summary>The rows of the ledger page's <c>Active</c> or <c>Archived</c> contracts.</summary>
    public static ILocator Contracts(this IPage page, string kind = "Active") => page.Control($"{kind} contracts").Locator("tbody tr");

    /// <summary>What says that a send or a command has succeeded.</summary>
    public static ILocator Success(this IPage page) => page.Locator(".notice.good");
}
