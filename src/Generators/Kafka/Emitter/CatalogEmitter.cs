using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Kafka;

/// <summary>Writes the <c>KafkaMessages</c> class of a namespace.</summary>
internal static class CatalogEmitter
{
    private const string Message = "global::Tickwire.IKafkaMessage";
    private const string ReadOnlyList = "global::System.Collections.Generic.IReadOnlyList";
    private const string Throws = "/// <exception cref=\"global::System.ArgumentException\">This namespace has no such schema.</exception>";

    public static SourceText Emit(string namespaceName, IEnumerable<string> messageTypes)
    {
        var code = new SourceWriter(namespaceName);
        using (code.Summary("The Kafka messages and APIs of this namespace.").Block($"public static partial class {KafkaNames.Catalog}"))
        {
            code.Line("private static readonly Wire::KafkaCatalog Catalog = new(");
            code.Line("[").Lines(messageTypes.Select(type => $"    {type}.Descriptor,")).Line("]);");

            code.Summary("Every message, in order of name.");
            code.Line($"public static {ReadOnlyList}<global::Tickwire.KafkaMessageDescriptor> All => Catalog.Messages;");
            code.Summary("Every API, in order of key.");
            code.Line($"public static {ReadOnlyList}<global::Tickwire.KafkaApi> Apis => Catalog.Apis;");
            code.Summary("Finds a message by the name in its schema, or gives null.");
            code.Line("public static global::Tickwire.KafkaMessageDescriptor? Find(string name) => Catalog.Find(name);");
            code.Summary("Finds an API by its key, or gives null.");
            code.Line("public static global::Tickwire.KafkaApi? FindApi(short apiKey) => Catalog.FindApi(apiKey);");
            code.Summary("Makes a message by the name in its schema.").Line(Throws);
            code.Line($"public static {Message} Create(string name) => Catalog.Create(name);");
            foreach (string direction in new[] { "Request", "Response" })
            {
                code.Summary($"Makes the {direction.ToLowerInvariant()} of an API.").Line(Throws);
                code.Line($"public static {Message} Create{direction}(short apiKey) => Catalog.Create{direction}(apiKey);");
                code.Summary($"Gives the version of the header before a {direction.ToLowerInvariant()}.").Line(Throws);
                code.Line($"public static short {direction}HeaderVersion(short apiKey, short version) => Catalog.GetApi(apiKey).{direction}HeaderVersion(version);");
            }
        }

        return code.ToSourceText();
    }
}
