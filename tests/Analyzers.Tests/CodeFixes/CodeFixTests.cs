using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Tickwire.CodeFixes;

namespace Tickwire.Tests;

/// <summary>In these sources, <c>«old→new»</c> marks what the fix changes, and <c>«new»</c> what it adds.</summary>
public class CodeFixTests
{
    [Fact]
    public Task MakePartialReachesTheContainingTypes() =>
        Check(new MakePartialFix(), "TW2001", FixAllScope.Document, "static «partial »class Outer { /* a */ [Struct] public readonly «partial »record struct A(int X); [Struct]\n«partial »class B; }");

    [Fact]
    public Task MakePartialFixesOneTypeOrAllFiles() => Task.WhenAll(
        Check(new MakePartialFix(), "TW2001", null, "[Struct] «partial »record A(int X);"),
        Check(new MakePartialFix(), "TW2001", FixAllScope.Solution, "[Struct] «partial »class A;", "[Struct] «partial »struct B;"));

    [Theory]
    [InlineData("[Struct] partial record A(int X, [Tag(«0→1»)] int Y);")]
    [InlineData("[Struct] partial record A(int X, [Tag(«0→2»)] int Y, «[Tag(1)] »int Z);")]
    [InlineData("[Struct] partial record A([Tag(1)] int X, [Tag(0)] int Y, «[Tag(4)] »int Z, «[Tag(2)] »int V, int W);")]
    [InlineData("[Struct] partial record A([Tag(536870911)] int X, [property: Tag(«536870911→0»)] int Y);")]
    [InlineData("[Struct] partial class A { [Tag(3)] public int X«,→;» «[Tag(4)] public int »Y; }")]
    public Task TheNextFreeTagMovesNoOtherField(string source) => Check(new NextFreeTagFix(), "TW2003", null, source);

    [Fact]
    public Task FixingAllDuplicatesGivesDistinctTags() => Check(
        new NextFreeTagFix(),
        "TW2003",
        FixAllScope.Project,
        "[Struct] partial class A { [Tag(0)] public int X; public int Y; [Tag(«0→3»)] public int Z; «[Tag(4)] »public int V; «[Tag(2)] »public int W; }",
        "partial class A { [Tag(«0→5»)] public int U; } [Struct] partial class B : A { [Tag(«1→128»)] public int T; }");

    [Fact]
    public async Task TheNextFreeTagIsNotARetiredOne()
    {
        using var editor = new Editor("[Struct] partial record A(int X, [Tag(0)] int Y);").Locked("format 1\nstruct A\nfield 0 X int json \"x\"\nretired 1 Old int\nend");
        Assert.Equal(["[Struct] partial record A(int X, [Tag(2)] int Y);"], await editor.FixAsync(new NextFreeTagFix(), "TW2003"));
        await editor.AssertCleanAsync();
    }

    [Fact]
    public Task TrackUnsetKeepsTheRestOfTheProperty() => Check(new TrackUnsetFix(), "TW3002", FixAllScope.Project, """
        [Struct] partial class A
        {
            /// <summary>Where.</summary>
            [Tag(7)] public /* a */ «partial »string Venue { get; set; } = "XLON"; // b
            public required «partial »int[] Lots { get; init; }
            public partial int Tracked { get; set; }
            public int Checked { get; set => field = Math.Abs(value); }
            public int Fixed { get; }
            [StructIgnore] public int Ignored { get; set; }
            private int Hidden { get; set; }
        }

        class Plain { public int X { get; set; } }
        """);

    [Theory]
    [InlineData("[Struct] partial record A(«[Tag(0)] »int X, [Tag(7)] int Y, «[Tag(8)] »int Z = 1);")]
    [InlineData("[Struct] partial class B : A { /// <summary>X.</summary>\r\n[Obsolete]\r\n«[Tag(128)] »public partial int X { get; set; } } [Struct] partial class A;")]
    [InlineData("[Struct] partial class A { [Obsolete] «[Tag(0)] »public int X = 1«,→;» «[Obsolete] [Tag(1)] public int »Y; }")]
    public Task PinTagsWritesThePresentTags(string source) => Check(new PinTagsFix(), "TW3003", null, source);

    [Theory]
    [InlineData(null)]
    [InlineData(FixAllScope.Project)]
    public Task PinTagsSettlesFieldsInSeveralFiles(FixAllScope? scope) =>
        Check(new PinTagsFix(), "TW2005", scope, "[Struct] partial class A { «[Tag(0)] »public int X; }", "partial class A { «[Tag(1)] »public partial int Y { get; set; } }");

    [Fact]
    public async Task PinTagsNamesTheAttributeInFullWhereItIsHidden()
    {
        using var editor = new Editor("class TagAttribute : Attribute; [Struct] partial record A(int X);");
        Assert.EndsWith("A([Tickwire.Tag(0)] int X);", Assert.Single(await editor.FixAsync(new PinTagsFix(), "TW3003")));
        await editor.AssertCleanAsync();
    }

    private static async Task Check(CodeFixProvider fix, string id, FixAllScope? scope, params string[] sources)
    {
        string[] Version(string group) => [.. sources.Select(source => Regex.Replace(source, "«(?:([^»]*)→)?([^»]*)»", group))];

        using var editor = new Editor(Version("$1"));
        Assert.Equal(Version("$2"), await editor.FixAsync(fix, id, scope));
        Assert.DoesNotContain(await editor.DiagnoseAsync(), diagnostic => diagnostic.Id == id || diagnostic.Severity >= DiagnosticSeverity.Warning);
    }
}
