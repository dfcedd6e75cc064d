using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;
using Tickwire.Generators.Structs;

namespace Tickwire.Analyzers;

/// <summary>Reports Tickwire's attributes where nothing reads them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MisplacedAttributeAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "TW3001", "An attribute has no effect here", "[{0}] has no effect on '{1}', because {2}", Rules.Structs, DiagnosticSeverity.Warning, true, null, Rules.HelpPage + "tw3001");

    private static readonly string[] FieldAttributes = ["TagAttribute", "SensitiveAttribute", "FieldConverterAttribute", "FixFieldAttribute", "FixGroupAttribute"];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        var symbols = type.GetMembers()
            .Concat(type.GetMembers().OfType<IMethodSymbol>().SelectMany(method => method.Parameters))
            .Append(type);
        foreach (var symbol in symbols)
        {
            foreach (var attribute in symbol.GetAttributes().Where(attribute => attribute.AttributeClass?.ContainingNamespace?.MetadataPath() == "Tickwire"))
            {
                string name = attribute.AttributeClass!.Name;
                if (WhyIgnored(type, symbol, name) is { } cause && attribute.ApplicationSyntaxReference is { } syntax)
                {
                    var location = syntax.GetSyntax(context.CancellationToken).GetLocation();
                    context.ReportDiagnostic(Diagnostic.Create(Rule, location, name.Replace("Attribute", ""), symbol.Name, cause));
                }
            }
        }
    }

    private static string? WhyIgnored(INamedTypeSymbol type, ISymbol symbol, string attribute)
    {
        bool needsStruct = symbol.SameAs(type) ? attribute is "SubtypeAttribute" or "FieldConverterAttribute" or "FixMessageAttribute" : symbol is not ITypeSymbol && (FieldAttributes.Contains(attribute) || attribute == "StructIgnoreAttribute");
        if (needsStruct && !type.IsStruct())
        {
            return $"'{type.Name}' is not marked with [Struct]";
        }

        if (!needsStruct || symbol.SameAs(type) || !FieldAttributes.Contains(attribute))
        {
            return null;
        }

        if (symbol is IParameterSymbol)
        {
            return type.GetMembers(symbol.Name).Any(member => member.Locations.Contains(symbol.Locations[0])) ? null : "only a record's positional parameter declares a field";
        }

        return symbol is IPropertySymbol { IsPartialDefinition: true } || Member.IsField(symbol) ? null : "it is not a field of the struct: it is static, abstract, ignored, hidden or computed";
    }
}
