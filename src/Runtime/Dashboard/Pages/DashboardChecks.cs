namespace Tickwire.Gateway;

/// <summary>Finds the mistakes in a dashboard's options, so that they fail the start and not a browser.</summary>
internal static class DashboardChecks
{
    public static IEnumerable<string> FindProblems(Dashboard options, GatewayRuntime gateway, TableSources tables, UserFiles files) => files.Served
        .Select(file => File.Exists(file.Value) ? null : $"{file.Key}: There is no file {file.Value}.")
        .Concat(options.Layouts.SelectMany((layout, index) => OfLayout(layout, tables, files).Select(problem => $"{nameof(options.Layouts)}:{index}: {problem}")))
        .Concat(options.Layouts.CountBy(layout => layout.Name).Where(name => name.Value > 1).Select(name => $"{nameof(options.Layouts)}: Several are called '{name.Key}'."))
        .Concat(options.Ledger is { } ledger ? OfLedger(ledger) : [])
        .Append(gateway.Modules.Enabled.OfType<Dashboard>().Count() > 1 ? "Type: A gateway has one dashboard." : null)
        .OfType<string>()
        .Select(problem => $"{GatewaySettings.Section}:Modules:{options.ModuleName}:{problem}");

    private static IEnumerable<string> OfLayout(DashboardLayout layout, TableSources tables, UserFiles files) =>
        (layout.File is null) == (layout.Views.Count == 0) ? [$"It must have either {nameof(layout.Views)} or a {nameof(layout.File)}."]
        : layout.File is not null && files.ReadLayout(layout.File) is null ? [$"The file {layout.File} cannot be read, or is no layout that the page has saved."]
        : layout.Views.Select(view => view.Table).Except(tables.Names).Select(name => $"There is no table '{name}'. Use one of: {string.Join(", ", tables.Names)}.");

    private static string?[] OfLedger(DashboardLedger ledger) =>
    [
        ledger.Remote is not null || ledger.Address is "/" or ['/', not ('/' or '\\'), ..] ? null : $"{nameof(Dashboard.Ledger)}:{nameof(ledger.Address)}: It must be a path such as /, or an HTTP address.",
        ledger is { Parties.Count: > 0, TokenFor: null } ? $"{nameof(Dashboard.Ledger)}:{nameof(ledger.Parties)}: Set {nameof(ledger.TokenFor)} too, in code." : null,
    ];
}
