using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Kafka;

/// <summary>Writes the file of one message: its class, and in that a class for each of its structs.</summary>
internal static class MessageEmitter
{
    public static SourceText Emit(KafkaMessage message)
    {
        var code = new SourceWriter(message.Namespace, message.Name.All(char.IsLower) ? "CS8981 // The schema's name is all lowercase." : null);
        string key = message.ApiKey is { } apiKey ? $"API key {apiKey}, " : "";
        code.Summary($"The Kafka message <c>{message.Name}</c>: {key}versions {message.Versions}, flexible versions {message.FlexibleVersions}.");
        code.Line("[global::System.CodeDom.Compiler.GeneratedCode(\"Tickwire\", null)]");
        using (code.Block(ClassHeader(message.Root, "KafkaMessage")))
        {
            var root = new StructScope(code, message, message.Root);
            EmitLayout(code, message);
            PropertyEmitter.EmitFields(root);
            EmitDescriptor(code, message);
            PropertyEmitter.EmitProperties(root);
            EmitBehaviour(root);
            foreach (var inner in message.Structs)
            {
                using (code.Summary($"The struct <c>{inner.Name}</c> of <c>{message.Name}</c>.").Block(ClassHeader(inner, "KafkaStruct")))
                {
                    var scope = new StructScope(code, message, inner);
                    PropertyEmitter.EmitFields(scope);
                    PropertyEmitter.EmitProperties(scope);
                    EmitBehaviour(scope);
                }
            }
        }

        return code.ToSourceText();
    }

    private static string ClassHeader(KafkaStruct type, string baseClass) =>
        $"public sealed partial class {CSharp.Identifier(type.ClassName)} : Wire::{baseClass}<{type.FullName}>";

    private static void EmitBehaviour(StructScope scope)
    {
        ValueEmitter.Emit(scope);
        new ReaderEmitter(scope).Emit();
        WriterEmitter.Emit(scope);
        VisitEmitter.Emit(scope);
        new ViewEmitter(scope).Emit();
    }

    private static void EmitDescriptor(SourceWriter code, KafkaMessage message)
    {
        code.Summary("Makes a message with every field at its default.").Line($"public {CSharp.Identifier(message.Name)}() : base(Descriptor) {{ }}");
        code.Summary("The message's name, API key and versions.");
        string arguments = $"{CSharp.Literal(message.Name)}, global::Tickwire.KafkaMessageKind.{message.Kind}, static () => new {message.Root.FullName}(), WireLayout";
        using (code.Block($"public static global::Tickwire.KafkaMessageDescriptor Descriptor {{ get; }} = new({arguments})", "};"))
        {
            code.Lines(message.ApiKey is { } key ? [$"ApiKey = {key},"] : []);
            EmitRange("Versions", message.Versions);
            EmitRange("FlexibleVersions", message.FlexibleVersions);
            EmitRange("DeprecatedVersions", message.DeprecatedVersions);
            code.Lines(message.IsLatestVersionUnstable ? ["IsLatestVersionUnstable = true,"] : []);
            code.Lines(message.Root.HasBrokerAddresses ? ["HasBrokerAddresses = true,"] : []);
        }

        void EmitRange(string name, VersionRange range) =>
            code.Lines(range.IsEmpty ? [] : [$"{name} = new({range.Lowest}, {(range.IsOpenEnded ? "short.MaxValue" : range.Highest)}),"]);
    }

    /// <summary>Writes the fields as the text that the runtime's JSON conversion walks.</summary>
    private static void EmitLayout(SourceWriter code, KafkaMessage message)
    {
        code.Gap().Line("private const string WireLayout = \"\"\"");
        foreach (var type in message.Structs.Append(message.Root))
        {
            code.Line("    " + type.Name).Lines(type.Fields.Select(field => string.Concat(
                $"      {field.JsonName} {(field.IsArray ? "[]" : "")}{field.Type.Name}",
                Setting("inline", field.InlineVersions),
                field.Tag is { } tag ? $"{Setting("tagged", field.TaggedVersions)} tag={tag}" : "",
                Setting("nullable", field.NullableVersions),
                field.IsFixed ? "" : Setting("compact", field.CompactVersions),
                field.IsIgnorable ? " ignorable" : "")));
        }

        code.Line("    \"\"\";").Gap();

        static string Setting(string key, VersionRange range) => range.IsEmpty ? "" : $" {key}={range}";
    }
}
