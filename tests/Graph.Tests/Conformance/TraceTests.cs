using System.Text.Json.Nodes;

namespace Tickwire.Tests.Conformance;

/// <summary>Runs the inputs that were given to csp, and compares the outputs with those recorded from it.</summary>
[Trait("Conformance", "Graph")]
public class TraceTests
{
    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void EveryTraceGivesTheRecordedOutputs(bool profiled)
    {
        string folder = Path.Combine(Repository.Conformance, "graph");
        Needs.That(Directory.Exists(folder), "the graph traces of the conformance data");
        var lines = Directory.GetFiles(folder, "*.jsonl", SearchOption.AllDirectories).SelectMany(File.ReadLines).Where(line => line.Trim().Length > 0).ToList();
        Assert.NotEmpty(lines);
        Assert.All(lines, line =>
        {
            var trace = new Trace(JsonNode.Parse(line), new GraphOptions { Profile = profiled });
            TraceGraphs.Build(trace);
            trace.RunAndCompare();
        });
    }
}
