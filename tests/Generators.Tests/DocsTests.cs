using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests;

/// <summary>The code in the README and in docs/ is compiled here, so that it stays true.</summary>
public partial class DocsTests
{
    private static readonly string Diagnostics = File.ReadAllText(Path.Combine(Repository.Root, "docs", "diagnostics.md"));

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
        .Append(Path.Combine(Repository.Root, "README.md"))
        .Where(path => !path.EndsWith("diagnostics.md", StringComparison.Ordinal) && Blocks(File.ReadAllText(path), "csharp").Count > 0)
        .Select(path => Path.GetRelativePath(Repository.Root, path))];

    public static TheoryData<string> Ids => [.. Rules.Select(rule => rule.Id).Distinct()];

    private static IEnumerable<DiagnosticDescriptor> Rules => typeof(Generators.Kafka.KafkaGenerator).Assembly.GetType("Tickwire.Generators.Rules")
        .GetFields(BindingFlags.Public | BindingFlags.Static).Select(rule => rule.GetValue(null)).OfType<DiagnosticDescriptor>()
        .Concat(TestProject.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics));

    [Theory]
    [MemberData(nameof(Pages))]
    public void ExamplesRunAndPrintWhatTheirCommentsSay(string page)
    {
        string text = File.ReadAllText(Path.Combine(Repository.Root, page));
        Assert.All(Blocks(text, "csharp"), code =>
        {
            var project = new TestProject { IsProgram = true, UsesGraph = Uses(code, "Graph") || Uses(code, "Streaming"), UsesServers = Uses(code, "Gateway") || Uses(code, "Ledger") || Uses(code, "Proxy") }.WithDefaultUsings().Source(code);
            project.Source(project.UsesServers ? "global using Microsoft.AspNetCore.Builder; global using Microsoft.AspNetCore.Routing; global using Microsoft.Extensions.DependencyInjection;" : "");
            Blocks(text, "json").ForEach(schema => project.Schema(schema, namespaceName: "Acme.Protocol"));
            if (code.Contains("using Acme.Fix;", StringComparison.Ordinal))
            {
                project.Dictionary(File.ReadAllText(Path.Combine(Repository.Root, "schemas", "fix", "Allocations.xml")), "Acme.Fix");
            }

            if (Uses(code, "Kafka"))
            {
                project.Assemblies.Add(typeof(global::Tickwire.Kafka.KafkaFrame).Assembly);
            }

            if (code.Contains("AddDashboard", StringComparison.Ordinal))
            {
                project.Assemblies.Add(typeof(Gateway.Dashboard).Assembly);
            }

            if (Uses(code, "Proxy"))
            {
                project.Assemblies.Add(typeof(global::Tickwire.Proxy.KafkaProxy).Assembly);
            }

            if (Uses(code, "Streaming") || Uses(code, "Gateway.Topics"))
            {
                project.Assemblies.AddRange(new[] { typeof(global::Tickwire.Gateway.Topics.TopicChannels), typeof(Streaming.Serde), typeof(DevCluster.EmbeddedKafka), typeof(Confluent.Kafka.Offset) }.Select(type => type.Assembly));
            }

            // A server would run for ever, so it is only compiled.
            Assert.NotNull(project.Load().EntryPoint);
            Assert.Equal(Printed().Matches(code).Select(match => match.Groups[1].Value), code.Contains("app.Run();", StringComparison.Ordinal) ? [] : OutputOf(project));
        });
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void EachDiagnosticHasAnEntryWithAWrongAndARightExample(string id)
    {
        Assert.EndsWith("docs/diagnostics.md#" + id.ToLowerInvariant(), Rules.First(rule => rule.Id == id).HelpLinkUri, StringComparison.Ordinal);
        string entry = Assert.Single(Diagnostics.Split("\n## "), section => section.StartsWith(id + "\n", StringComparison.Ordinal));
        var blocks = Fence().Matches(entry).ToList();
        Assert.InRange(blocks.Count, 2, 3);

        // A block before the two examples is a file that both of them have.
        var wrong = blocks[..^1].Aggregate(NewProject(), Add);
        var right = blocks[..^2].Append(blocks[^1]).Aggregate(NewProject(), Add);
        Assert.Contains(id, Diagnose(wrong));
        Assert.DoesNotContain(id, Diagnose(right));
        Assert.Empty(right.Diagnose());

        TestProject NewProject() =>
            entry.Contains("[Channels]", StringComparison.Ordinal) ? new TestProject { UsesServers = true }.Source("global using Tickwire.Gateway;")
            : entry.Contains("[Template]", StringComparison.Ordinal) ? new TestProject { UsesServers = true }.Source("global using Tickwire.Ledger;")
            : entry.Contains("[Node]", StringComparison.Ordinal) ? new TestProject { UsesGraph = true }.Source("global using Tickwire.Graph;")
            : new TestProject();
    }

    private static bool Uses(string code, string runtime) => code.Contains($"using Tickwire.{runtime};", StringComparison.Ordinal);

    /// <summary>Runs a program, and gives the lines that it prints. No other test of this assembly prints.</summary>
    private static string[] OutputOf(TestProject project)
    {
        var (console, culture) = (Console.Out, CultureInfo.CurrentCulture);
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            Console.SetOut(output);

            // On the thread pool, where a program that awaits has no test framework's context to come back to.
            Task.Run(project.Run).GetAwaiter().GetResult();
        }
        finally
        {
            Console.SetOut(console);
            CultureInfo.CurrentCulture = culture;
        }

        return output.ToString().Split(Environment.NewLine)[..^1];
    }

    private static IEnumerable<string> Diagnose(TestProject project) => project.Diagnose(DiagnosticSeverity.Hidden).Select(found => found.Id);

    private static TestProject Add(TestProject project, Match block)
    {
        string code = block.Groups[2].Value;
        switch (block.Groups[1].Value)
        {
            case "csharp":
                return project.Source(code);
            case "json":
                return project.Schema(code);
            case "xml" when code.StartsWith("<fix", StringComparison.Ordinal):
                return project.Dictionary(code);
            case "text":
                project.Files.Add(new TestFile("wire.lock", SourceText.From(code), "WireLock"));
                return project;
        }

        // An item, in a project whose one file is Ping.json.
        var item = System.Xml.Linq.XElement.Parse(code);
        string path = item.Attribute("Include").Value;
        string schema = path.EndsWith("Ping.json", StringComparison.Ordinal) ? """{ "name": "Ping", "type": "data", "validVersions": "none" }""" : null;
        return project.Schema(schema, path, item.Attribute("Namespace")?.Value ?? "Test");
    }

    private static List<string> Blocks(string text, string language) => [.. Fence().Matches(text).Where(match => match.Groups[1].Value == language).Select(match => match.Groups[2].Value)];

    [GeneratedRegex("^```(\\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("(?:Console.WriteLine.*; +//|^// >) (.*)", RegexOptions.Multiline)]
    private static partial Regex Printed();
}
