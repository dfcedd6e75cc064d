using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Fix;

/// <summary>Generates the messages, components, enums and catalog of each <c>FixDictionary</c> item.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class FixGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var dictionaries = FixDictionaries.Parse(context);
        var classes = dictionaries.SelectMany(static (parsed, _) => parsed.Classes).WithTrackingName("FixClasses");
        var enums = dictionaries.Select(static (parsed, _) => (parsed.Namespace, parsed.Enums)).Where(static model => model.Enums.Count > 0).WithTrackingName("FixEnums");
        var catalogs = dictionaries.Select(static (parsed, _) => parsed.Catalog).Where(static model => model is not null).WithTrackingName("FixCatalogs");

        context.RegisterSourceOutput(dictionaries.SelectMany(static (parsed, _) => parsed.Problems), static (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
        context.RegisterSourceOutput(classes, static (output, model) => output.AddSource(FileName(model.Namespace, model.Name), ClassEmitter.Emit(model)));
        context.RegisterSourceOutput(enums, static (output, model) => output.AddSource(FileName(model.Namespace, FixNames.Catalog + ".Values"), EnumEmitter.Emit(model.Namespace, model.Enums)));
        context.RegisterSourceOutput(catalogs, static (output, model) => output.AddSource(FileName(model!.Namespace, FixNames.Catalog), CatalogEmitter.Emit(model)));
    }

    private static string FileName(string namespaceName, string typeName) => CSharp.FileName($"{namespaceName}.{typeName}".TrimStart('.'));
}
