namespace Tickwire.Gateway;

/// <summary>Tells the front end what the gateway has, what its options are, and what the caller may do. Paths are from the application's root.</summary>
internal sealed class Description(Dashboard options, GatewayRuntime gateway, TableSources tables, UserFiles files)
{
    public string Title => options.Title ?? gateway.Options.Title;

    public JsonObject For(bool maySend, bool mayControl) => new()
    {
        ["title"] = Title,
        ["api"] = gateway.Options.Prefix[1..],
        ["maxRows"] = options.MaxRows,
        ["channels"] = List(gateway.Users, channel => Channel(channel.Key, channel.Value, maySend)),
        ["tables"] = List(tables.Names, name => new JsonObject { ["name"] = name, ["channel"] = tables.States.GetValueOrDefault(name)?.Channel.Name ?? name }),
        ["layouts"] = List(options.Layouts, Layout),
        ["headerLogo"] = files.RouteOf(nameof(options.HeaderLogo)),
        ["footerLogo"] = files.RouteOf(nameof(options.FooterLogo)),
        ["settingsButtons"] = List(options.SettingsButtons, Link),
        ["extraSettingsButtons"] = List(options.ExtraSettingsButtons, Link),
        ["hasOutputs"] = !string.IsNullOrEmpty(gateway.Options.OutputsFolder),
        ["hasLogin"] = gateway.Options.Access.ApiKeys.Count > 0,
        ["shutdown"] = !mayControl ? null : options.Shutdown is null ? $"{gateway.Options.Prefix[1..]}/controls/shutdown" : "dashboard/shutdown",
        ["ledger"] = options.Ledger is not { } ledger ? null : new JsonObject
        {
            ["address"] = (ledger.Remote?.AbsoluteUri ?? "." + ledger.Address).TrimEnd('/') + "/",
            ["parties"] = Names(maySend ? ledger.Parties : []),
        },
    };

    private static JsonArray? List<T>(IEnumerable<T>? items, Func<T, JsonNode?> write) => items is null ? null : [.. items.Select(write)];

    private static JsonArray? Names(IEnumerable<string>? names) => List(names, name => name);

    private static JsonObject Link(DashboardLink link) => new() { ["label"] = link.Label, ["href"] = link.Href };

    /// <summary>Gives Perspective's own form of a view, which has no nulls.</summary>
    private static JsonObject View(DashboardView view) => new(new Dictionary<string, JsonNode?>
    {
        ["table"] = view.Table,
        ["title"] = view.Title,
        ["plugin"] = view.Chart,
        ["columns"] = Names(view.Columns),
        ["group_by"] = Names(view.GroupBy),
        ["split_by"] = Names(view.SplitBy),
        ["aggregates"] = view.Aggregates is null ? null : new JsonObject(view.Aggregates.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))),
    }.Where(member => member.Value is not null));

    private JsonObject Layout(DashboardLayout layout) => new() { ["name"] = layout.Name, ["layout"] = layout.File is null ? List(layout.Views, View) : files.ReadLayout(layout.File) };

    private JsonObject Channel(string name, ChannelUsers users, bool maySend)
    {
        // A channel that nothing sets is not served, and is only in the picture.
        var served = gateway.FindChannel(name);
        return new()
        {
            ["name"] = name,
            ["type"] = served?.Channel.Metadata.Name,
            ["schema"] = served?.Channel.Type.Schema.Root.DeepClone(),
            ["keys"] = served is { Channel.IsBasket: true } ? Names(served.Channel.KeyNames) : null,
            ["isList"] = served is { Channel.IsList: true },
            ["takesSends"] = maySend && served is { TakesSends: true },
            ["setters"] = Names(users.Setters),
            ["getters"] = Names(users.Getters),
        };
    }
}
