using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Tickwire.Generators.Structs;

/// <summary>One declaration of a type, as far as it can affect generated code: everything in it but its method bodies and its nested types.</summary>
/// <param name="Syntax">The declaration.</param>
/// <param name="Name">Its simple name.</param>
/// <param name="Key">Its namespace and containing types, with its name and arity.</param>
/// <param name="Fingerprint">A hash of its tokens, and of the usings and directives that they are read under.</param>
/// <param name="Mentions">Every identifier in it and in those usings.</param>
internal sealed record Declaration(MemberDeclarationSyntax Syntax, string Name, string Key, ulong Fingerprint, HashSet<string> Mentions);

/// <summary>The declarations of one file, found from its syntax alone.</summary>
internal sealed class DeclarationIndex
{
    private static readonly ConditionalWeakTable<SyntaxTree, DeclarationIndex> Cache = new();

    private readonly List<DirectiveTriviaSyntax> _directives;

    private DeclarationIndex(CompilationUnitSyntax root)
    {
        _directives = root.ContainsDirectives ? [.. root.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.NullableDirectiveTrivia)).Select(trivia => (DirectiveTriviaSyntax)trivia.GetStructure()!)] : [];

        // The compiler treats some files as generated, by their name or their first comment, and turns nullable annotations off in them.
        bool looksGenerated = root.GetLeadingTrivia().ToFullString().Contains("<auto");
        Add(root.Members, root.Usings, "", Hash(looksGenerated ? 1UL : 0, root.SyntaxTree.FilePath), []);
        foreach (var import in root.Usings.Where(import => import.GlobalKeyword.RawKind != 0))
        {
            GlobalFingerprint += Read(import, 0, GlobalMentions);
        }
    }

    public List<Declaration> Declarations { get; } = [];

    /// <summary>A hash of what can change the meaning of a name in any file: the global usings, and which namespaces there are.</summary>
    public ulong GlobalFingerprint { get; private set; }

    public HashSet<string> GlobalMentions { get; } = [];

    public static DeclarationIndex Of(SyntaxTree tree, CancellationToken cancellation) => Cache.GetValue(tree, _ => new DeclarationIndex((CompilationUnitSyntax)tree.GetRoot(cancellation)));

    private static ulong Hash(ulong hash, string text)
    {
        foreach (char next in text)
        {
            hash = (hash ^ next) * 1099511628211;
        }

        return (hash ^ 0xFFFF) * 1099511628211;
    }

    private static ulong Read(SyntaxNode node, ulong hash, HashSet<string> mentions)
    {
        foreach (var child in node.ChildNodesAndTokens())
        {
            if (child.AsNode() is not { } inner)
            {
                var token = child.AsToken();
                hash = Hash(hash, token.Text);
                _ = token.IsKind(SyntaxKind.IdentifierToken) && mentions.Add(token.ValueText);
            }
            else if (inner is BlockSyntax or ArrowExpressionClauseSyntax && node is not (PropertyDeclarationSyntax or AccessorDeclarationSyntax or ConstructorDeclarationSyntax))
            {
                hash = Hash(hash, "body");
            }
            else if (inner is not (BaseTypeDeclarationSyntax or DelegateDeclarationSyntax))
            {
                hash = Read(inner, hash, mentions);
            }
        }

        return hash;
    }

    private void Add(SyntaxList<MemberDeclarationSyntax> members, SyntaxList<UsingDirectiveSyntax> usings, string prefix, ulong context, HashSet<string> outerMentions)
    {
        var visible = usings.Count == 0 ? outerMentions : [.. outerMentions];
        context = usings.Aggregate(context, (hash, import) => Read(import, hash, visible));
        foreach (var member in members)
        {
            if (member is BaseNamespaceDeclarationSyntax space)
            {
                string name = $"{prefix}{space.Name}.";
                GlobalFingerprint += Hash(0, name);
                Add(space.Members, space.Usings, name, context, visible);
            }
            else if (((member as BaseTypeDeclarationSyntax)?.Identifier ?? (member as DelegateDeclarationSyntax)?.Identifier) is { } identifier)
            {
                var mentions = new HashSet<string>(visible);
                string key = $"{prefix}{identifier.ValueText}`{(member as TypeDeclarationSyntax)?.Arity}";
                ulong fingerprint = _directives.Where(directive => directive.SpanStart < member.Span.End)
                    .Aggregate(Read(member, Hash(context, key), mentions), (hash, directive) => Hash(hash, $"{directive} {Math.Max(directive.SpanStart - member.SpanStart, 0)}"));
                Declarations.Add(new Declaration(member, identifier.ValueText, key, fingerprint, mentions));
                if (member is TypeDeclarationSyntax outer && outer.Members.Any(inner => inner is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax))
                {
                    Add(outer.Members, default, key + "+", context, [.. visible, identifier.ValueText]);
                }
            }
        }
    }
}
