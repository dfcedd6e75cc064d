using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.CodeFixes;

/// <summary>A fix that sees all the diagnostics of one type at once, so that fixing all of them gives edits that agree.</summary>
public abstract class StructFix : CodeFixProvider
{
    private protected abstract string Title { get; }

    /// <inheritdoc/>
    public sealed override FixAllProvider GetFixAllProvider() => new FixAll(this);

    /// <inheritdoc/>
    public sealed override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            context.RegisterCodeFix(CreateAction(context.Document.Project.Solution, [diagnostic]), diagnostic);
        }

        return Task.CompletedTask;
    }

    /// <summary>Plans the fix as changes to text, which leave the user's layout and comments alone.</summary>
    private protected abstract IEnumerable<(SyntaxTree Tree, TextChange Change)> Plan(FixTarget target, CancellationToken cancellation);

    private CodeAction CreateAction(Solution solution, IReadOnlyList<Diagnostic> diagnostics) => CodeAction.Create(Title, cancellation => ApplyAsync(solution, diagnostics, cancellation), Title);

    private async Task<Solution> ApplyAsync(Solution solution, IReadOnlyList<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var targets = new Dictionary<INamedTypeSymbol, FixTarget>(SymbolEqualityComparer.Default);
        foreach (var location in diagnostics.Select(diagnostic => diagnostic.Location))
        {
            if (solution.GetDocument(location.SourceTree) is not { } document || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } semantics)
            {
                continue;
            }

            var node = (await semantics.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false)).FindNode(location.SourceSpan);
            if (node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } declaration && semantics.GetDeclaredSymbol(declaration, cancellation) is INamedTypeSymbol type)
            {
                var target = targets.TryGetValue(type, out var known) ? known : targets[type] = new FixTarget(type, semantics, document.Project.AnalyzerOptions);
                target.Nodes.Add(node);
            }
        }

        var changed = solution;
        foreach (var edits in targets.Values.SelectMany(target => Plan(target, cancellation)).Distinct().GroupBy(edit => edit.Tree, edit => edit.Change))
        {
            if (solution.GetDocument(edits.Key) is { } document and not SourceGeneratedDocument)
            {
                var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
                changed = changed.WithDocumentText(document.Id, text.WithChanges(edits.OrderBy(change => change.Span)));
            }
        }

        return changed;
    }

    private sealed class FixAll(StructFix fix) : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext)
        {
            var diagnostics = new List<Diagnostic>();
            if (fixAllContext is { Scope: FixAllScope.Document, Document: { } document })
            {
                diagnostics.AddRange(await fixAllContext.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
            }
            else
            {
                foreach (var project in fixAllContext.Scope == FixAllScope.Solution ? fixAllContext.Solution.Projects : [fixAllContext.Project])
                {
                    diagnostics.AddRange(await fixAllContext.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
                }
            }

            return fix.CreateAction(fixAllContext.Solution, diagnostics);
        }
    }
}
