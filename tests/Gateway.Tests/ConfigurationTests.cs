using System.ComponentModel.DataAnnotations;
using System.Text;
using Microsoft.Extensions.Configuration.EnvironmentVariables;
using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Tests;

public sealed class ConfigurationTests : IDisposable
{
    private const string Yaml = """
        # A comment.
        title: Größe
        modules:
          triple: &multiplier
            type: Doubler
            factor: 3
          unwanted:
            <<: *multiplier
            disabled: true
          seed:
            type: Initialize
            channel: example
            values: [{ x: 1 }]
          PrintChannels:
            disabled: true
        """;

    private const string Json = """
        // A comment.
        { "Title": "Größe", "Modules": [{ "Type": "Doubler", "Factor": 3, }, { "Type": "Initialize", "Channel": "example", "Values": [{ "x": 1 }] }] }
        """;

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;
    private readonly List<Tunable> _made = [];

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    public async Task AFileListsModulesHoweverItWasSaved(string encodingName, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        foreach (var (name, text) in new[] { ("gateway.yaml", Yaml), ("gateway.json", Json) })
        {
            await File.WriteAllBytesAsync(Path.Combine(_folder, name), [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);
            await using var server = await StartAppAsync(builder => builder.AddGateway<Desk>(), "--config", Path.Combine(_folder, name));
            await server.JsonAsync("controls/heartbeat");
            Assert.Equal("[{'x':3}]", await server.BareAsync("last/output_data"));
            Assert.Equal("{'getters':[],'setters':['Doubler']}", Bare((await server.JsonAsync("channels_graph"))["output_data"]));
            Assert.Equal("Größe", (string)(await server.JsonAsync("/openapi.json"))["info"]["title"]);
        }
    }

    [Fact]
    public async Task EachLayerOverridesThoseBeforeIt()
    {
        string name = $"m{Guid.NewGuid():N}", first = Save($"modules: {{ {name}: {{ layers: {{ b: file, c: file, d: file, e: file }} }} }}"), second = Save($"modules: {{ {name}: {{ layers: {{ c: config, d: config, e: config }} }} }}");
        await using var server = await StartAppAsync(
            builder =>
            {
                // A prefix keeps the variables from other tests' gateways. Their source follows the usual one.
                var sources = builder.Configuration.Sources;
                int place = sources.ToList().FindLastIndex(source => source is EnvironmentVariablesConfigurationSource);
                Environment.SetEnvironmentVariable($"{name}Gateway__Modules__{name}__Layers__d", "environment");
                Environment.SetEnvironmentVariable($"{name}Gateway__Modules__{name}__Layers__e", "environment");
                sources.Insert(place + 1, new EnvironmentVariablesConfigurationSource { Prefix = name });
                builder.Configuration[$"Gateway:Modules:{name}:Size"] = "7";
                builder.Services.AddSingleton(_made);
                builder.AddGateway<Desk>().AddConfigFile(first).AddConfigFile("absent.yaml", optional: true).AddModule<Tunable>(module => module.Level = Way.Sell, name);
            },
            "--config",
            second,
            $"--Gateway:Modules:{name}:Layers:e=command");
        Assert.Equal("b=file c=config d=environment e=command", string.Join(' ', _made[0].Layers.Select(pair => $"{pair.Key}={pair.Value}")));
        Assert.Equal((Way.Sell, 7), (_made[0].Level, _made[0].Size));
    }

    [Theory]
    [InlineData("[prod]", 403, 200)]
    [InlineData("[]", 200, 200)]
    public async Task AFilesListReplacesAnEarlierOne(string keys, int withOld, int withNew)
    {
        await using var server = await StartAppAsync(builder => builder.AddGateway<Desk>().AddConfigFile(Save("access: { apiKeys: [one, two] }")), "--config", Save($"access: {{ apiKeys: {keys} }}"));
        Assert.Equal((withOld, withNew), (await server.StatusAsync("last?token=two"), await server.StatusAsync("last?token=prod")));
    }

    [Fact]
    public async Task AListOrdersTheCodesModulesAndRunsEachOnce()
    {
        string file = Save("modules: [{ type: Tunable, topic: listed }, { type: second, size: 2 }, first]");
        await using var server = await StartAppAsync(
            builder =>
            {
                builder.Services.AddSingleton(_made);
                builder.AddGateway<Desk>().AddModule(new Tunable(_made) { Topic = "first" }, "first").AddModule(new Tunable(_made) { Topic = "second" }, "second");
            },
            "--config",
            file,
            "--Gateway:Modules:Tunable:Size=3");
        Assert.Equal(["listed 3", "second 2", "first 1"], _made.Select(module => $"{module.Topic} {module.Size}"));
    }

    [Fact]
    public async Task SettingsOfEveryShapeAreRead()
    {
        await using var server = await StartWithAsync("""
            modules:
              Tunable:
                topic: "007"
                wait: 1.5s
                level: sell
                blockSetsUntil: 2020-01-01T01:00:00
                requires: []
                selection: { exclude: [own] }
                names: [c]
                nested: { x: 1 }
                items: [{ x: 2, y: ~ }]
              seed: { type: Initialize, channel: rich, values: [{ id: a, flag: true, items: [], extra: {}, next: { items: [{ x: 1 }] } }] }
            """);
        var module = _made[0];
        Assert.Equal(("007", TimeSpan.FromSeconds(1.5), Way.Sell, new DateTimeOffset(2020, 1, 1, 1, 0, 0, TimeSpan.Zero)), (module.Topic, module.Wait, module.Level, module.BlockSetsUntil));
        Assert.Equal((0, "own", "c"), (module.Requires.Include.Count, module.Selection.Exclude.Single(), module.Names.Single()));
        Assert.Equal([new Example { X = 1 }, new Example { X = 2, Y = null }], [module.Nested, .. module.Items]);
        Assert.Empty(ChannelSelection.All.Exclude);
        await server.JsonAsync("controls/heartbeat");
        Assert.Equal("[{'flag':true,'next':{'items':[{'x':1}]},'items':[],'extra':{}}]", await server.BareAsync("lookup/rich/a"));
    }

    [Fact]
    public async Task EveryMistakeIsReportedWithItsPathAndNoValue()
    {
        var problems = await ProblemsOf(StartWithAsync("""
            titel: secret
            prefix: secret
            heartbeatInterval: 5
            limits: { maxBodyBytes: 0, maxStateKeys: secret }
            graph: { maxHeldValues: -1 }
            access: { apiKeys: [""], allowedOrigins: ["*"] }
            modules:
              Tunable: { size: 11, level: 7, wait: [1s], names: { a: secret }, items: [{ z: secret }], nested: secret, disabled: secret }
              other: { type: Missing }
              Doubler: false
            """));
        Assert.Equal(
            [
                "Access:AllowedOrigins", "Access:ApiKeys", "graph:maxHeldValues", "heartbeatInterval", "Limits:MaxBodyBytes", "limits:maxStateKeys", "modules:Doubler", "modules:other",
                "modules:Tunable:disabled", "modules:Tunable:items:0:z", "modules:Tunable:level", "modules:Tunable:names", "modules:Tunable:nested", "modules:Tunable:Size", "modules:Tunable:Topic",
                "modules:Tunable:wait", "Prefix", "titel",
            ],
            problems.Select(problem => problem["Gateway:".Length..problem.IndexOf(": ", StringComparison.Ordinal)]).Order(StringComparer.OrdinalIgnoreCase),
            StringComparer.OrdinalIgnoreCase);
        Assert.DoesNotContain(problems, problem => problem.Contains("secret"));
        Assert.Contains(problems, problem => problem.Contains("titel: There is no such setting") && problem.Contains("Title"));
    }

    [Theory]
    [InlineData("a: 1\n\tb: 2", ".yaml", "line 2")]
    [InlineData("a: 1\nA: 2", ".yaml", "line 2, column 4, the key A comes twice")]
    [InlineData("a: 1\na: 2", ".yaml", "line 2")]
    [InlineData("a: [1\nb: 2", ".yaml", "line ")]
    [InlineData("a: *missing", ".yaml", "line 1")]
    [InlineData("a: &a [*a]", ".yaml", "nests deeper")]
    [InlineData("a: 1\n---\nb: 2", ".yaml", "line 3, column 1, a second document")]
    [InlineData("- a", ".yaml", "expected settings by name")]
    [InlineData("deep", ".yaml", "nests deeper")]
    [InlineData("{\n\"a\": }", ".json", "line 2")]
    [InlineData("latin", ".yaml", "line 2 is not valid UTF-8")]
    [InlineData(null, ".yaml", "Could not find")]
    public async Task AFileThatCannotBeReadIsNamedWithThePlace(string? text, string extension, string cause)
    {
        string path = Path.Combine(_folder, "bad" + extension);
        await (text is null ? Task.CompletedTask : File.WriteAllTextAsync(path, text switch { "deep" => "a: " + new string('[', 100_000), "latin" => "a: 1\ntitle: Größe", _ => text }, Encoding.Latin1));
        string problem = Assert.Single(await ProblemsOf(StartAppAsync(builder => builder.AddGateway<Desk>().AddConfigFile(path))));
        Assert.StartsWith($"The configuration file '{path}' cannot be read", problem);
        Assert.Contains(cause, problem);
    }

    private string Save(string yaml)
    {
        string path = Path.Combine(_folder, $"{Guid.NewGuid():N}.yml");
        File.WriteAllText(path, yaml);
        return path;
    }

    private Task<Server> StartWithAsync(string yaml) => StartAppAsync(builder =>
    {
        builder.Services.AddSingleton(_made);
        builder.AddGateway<Desk>().AddConfigFile(Save(yaml));
    });

    private sealed class Tunable(List<Tunable> made) : GatewayModule<ChannelSet>
    {
        public required string Topic { get; init; }

        [Range(1, 10)]
        public int Size { get; set; } = 1;

        public Way Level { get; set; }

        public TimeSpan? Wait { get; set; }

        public ChannelSelection Selection { get; set; } = ChannelSelection.All;

        public List<string> Names { get; } = ["a", "b"];

        public Example Nested { get; set; }

        public Example[] Items { get; set; }

        public IReadOnlyDictionary<string, string> Layers { get; set; }

        public override void Connect(ChannelSet channels, TickGraph graph) => made.Add(this);
    }
}
