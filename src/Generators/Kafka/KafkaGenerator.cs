using Microsoft.CodeAnalysis;

namespace Tickwire.Generators.Kafka;

/// <summary>Generates a class for each <c>KafkaSchema</c> item, and a catalog for each of their namespaces.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class KafkaGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var schemas = KafkaSchemas.Parse(context);
        var placed = schemas.SelectMany(static (schema, _) => schema.Messages);
        var clashes = placed.Collect().Select(static (all, _) => KafkaSchemas.FindClashes(all));
        var messages = placed.Combine(clashes)
            .Where(static input => !input.Right.Any(clash => clash.Namespace == input.Left.Message.Namespace && clash.Problem.Place == input.Left.Place))
            .Select(static (input, _) => input.Left.Message)
            .WithTrackingName("KafkaMessages");

        // A namespace whose schemas are all bad still gets its catalog, so that code which uses it adds no errors of its own.
        var catalogs = messages.Select(static (message, _) => (message.Namespace, message.Root.FullName)).Collect()
            .Combine(schemas.SelectMany(static (schema, _) => schema.Namespaces).Collect())
            .SelectMany(static (input, _) => input.Right.Distinct().OrderBy(name => name, StringComparer.Ordinal).Select(name => (
                Namespace: name,
                Messages: input.Left.Where(message => message.Namespace == name).Select(message => message.FullName).OrderBy(type => type, StringComparer.Ordinal).ToEquatableArray())))
            .WithTrackingName("KafkaCatalogs");

        context.RegisterSourceOutput(schemas.SelectMany(static (schema, _) => schema.Problems), static (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
        context.RegisterSourceOutput(clashes.SelectMany(static (all, _) => all), static (output, clash) => output.ReportDiagnostic(clash.Problem.ToDiagnostic()));
        context.RegisterSourceOutput(messages, static (output, message) => output.AddSource(FileName(message.Namespace, message.Name), MessageEmitter.Emit(message)));
        context.RegisterSourceOutput(catalogs, static (output, catalog) =>
            output.AddSource(FileName(catalog.Namespace, KafkaNames.Catalog), CatalogEmitter.Emit(catalog.Namespace, catalog.Messages)));
    }

    private static string FileName(string namespaceName, string typeName) => CSharp.FileName($"{namespaceName}.{typeName}".TrimStart('.'));
}
