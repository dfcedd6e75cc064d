using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Generators.Structs;

namespace Tickwire.Tests;

/// <summary>A workspace with the generator and the analyzers in it, which applies fixes as an IDE does.</summary>
internal sealed class Editor : IDisposable
{
    private readonly AdhocWorkspace _workspace = new();
    private Project _project;

    public Editor(params string[] sources)
    {
        var template = new TestProject().CreateCompilation();
        _project = _workspace.AddProject("Test", LanguageNames.CSharp)
            .WithCompilationOptions(template.Options)
            .WithParseOptions(TestProject.ParseOptions)
            .WithMetadataReferences(template.References)
            .AddAnalyzerReference(new Compiler())
            .AddDocument("Usings.cs", template.SyntaxTrees[0].GetText(), filePath: "/test/Usings.cs").Project;
        foreach (var (index, source) in sources.Index())
        {
            _project = _project.AddDocument($"{index}.cs", source, filePath: $"/test/{index}.cs").Project;
        }
    }

    public Editor Locked(string text)
    {
        const string Config = "is_global = true\n[/test/wire.lock]\nbuild_metadata.AdditionalFiles.TickwireItem = WireLock\n";
        _project = _project.AddAdditionalDocument("wire.lock", text, filePath: "/test/wire.lock").Project
            .AddAnalyzerConfigDocument(".globalconfig", SourceText.From(Config), filePath: "/test/.globalconfig").Project;
        return this;
    }

    /// <summary>Fixes the first diagnostic, or all in the scope around it, and gives the text of each file.</summary>
    public async Task<string[]> FixAsync(CodeFixProvider fix, string id, FixAllScope? scope = null)
    {
        var found = (await DiagnoseAsync()).Where(diagnostic => diagnostic.Id == id)
            .OrderBy(diagnostic => diagnostic.Location.SourceTree.FilePath, StringComparer.Ordinal).ThenBy(diagnostic => diagnostic.Location.SourceSpan).ToList();
        Assert.Contains(id, fix.FixableDiagnosticIds);
        var document = _project.GetDocument(found[0].Location.SourceTree);
        var actions = new List<CodeAction>();
        await fix.RegisterCodeFixesAsync(new CodeFixContext(document, found[0], (action, _) => actions.Add(action), default));
        var chosen = Assert.Single(actions);
        if (scope is not null)
        {
            chosen = await fix.GetFixAllProvider().GetFixAsync(new FixAllContext(document, fix, scope.Value, chosen.EquivalenceKey, [id], new Found(found), default));
        }

        _project = (await chosen.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution.GetProject(_project.Id);
        return await Task.WhenAll(_project.Documents.Skip(1).Select(async file => (await file.GetTextAsync()).ToString()));
    }

    public async Task<IEnumerable<Diagnostic>> DiagnoseAsync()
    {
        var compilation = await _project.GetCompilationAsync();

        // A workspace keeps its generators' diagnostics to itself, so they come from a run over the same trees.
        var written = compilation.RemoveSyntaxTrees(compilation.SyntaxTrees.Where(tree => _project.GetDocument(tree) is SourceGeneratedDocument));
        var generated = new TestProject().CreateDriver().RunGenerators(written).GetRunResult().Diagnostics;
        return generated.Concat(await compilation.WithAnalyzers([.. TestProject.Analyzers], _project.AnalyzerOptions).GetAllDiagnosticsAsync());
    }

    public async Task AssertCleanAsync() => Assert.DoesNotContain(await DiagnoseAsync(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    public void Dispose() => _workspace.Dispose();

    private sealed class Compiler : AnalyzerReference
    {
        private readonly ImmutableArray<ISourceGenerator> _generators = [new StructGenerator().AsSourceGenerator()];

        public override string FullPath => null;

        public override object Id => this;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => _generators;
    }

    private sealed class Found(List<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(diagnostics.AsEnumerable());

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics.Where(diagnostic => diagnostic.Location.SourceTree.FilePath == document.FilePath));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
