using Microsoft.CodeAnalysis.Text;
using Tickwire.Generators.Fix;

namespace Tickwire.Generators.Structs;

/// <summary>Writes the file of one struct.</summary>
internal static class StructEmitter
{
    // Whether a generated member hides an inherited one depends on names that the base type's author chose.
    private const string HidingWarnings = "CS0108, CS0109";

    public static SourceText Emit(StructModel model)
    {
        string[] warnings = [.. model.DisabledWarnings, .. model.IsRoot ? [] : new[] { HidingWarnings }];
        var code = new SourceWriter(model.Home.Namespace, warnings.Length == 0 ? null : string.Join(", ", warnings));
        var containers = model.Home.Containers.Select(container => code.Block(container)).ToList();
        var scope = new StructScope(code, model);

        EmitAttributes(code, model);
        using (code.Block($"{model.Home.Declaration} : {scope.Interface}, global::System.IEquatable<{model.FullName}>{RecordEmitter.Interfaces(model)}"))
        {
            StorageEmitter.Emit(scope);
            CopyEmitter.Emit(scope);
            EqualityEmitter.Emit(scope);
            ConstructionEmitter.Emit(scope);
            TaggedWriterEmitter.Emit(scope);
            TaggedReaderEmitter.Emit(scope);
            TaggedViewEmitter.Emit(scope);
            NamedEmitter.Emit(scope);
            RecordEmitter.Emit(scope);
            MetadataEmitter.Emit(scope);
            code.Gap().Lines(model.Has(TypeTraits.Generic) ? [$"internal sealed class __Formatter : Wire::StructFormatter<{model.FullName}, Wire::StructCodec<{model.FullName}>>;"] : []);
        }

        containers.ForEach(container => container.Dispose());
        return code.ToSourceText();
    }

    private static void EmitAttributes(SourceWriter code, StructModel model)
    {
        // The fields of a partial struct have no order across its declarations, which C# warns of unless the layout is free.
        if (model.IsValueType && !model.Has(TypeTraits.OwnLayout))
        {
            code.Line("[global::System.Runtime.InteropServices.StructLayout(global::System.Runtime.InteropServices.LayoutKind.Auto)]");
        }

        // An attribute cannot name a type parameter, so a generic struct gets a factory and a nested class that are closed at run time.
        string codec = $"<{model.FullName}, Wire::StructCodec<{model.FullName}>>";
        bool isGeneric = model.Has(TypeTraits.Generic);
        if (!model.Has(TypeTraits.OwnJsonConverter))
        {
            code.Line($"[global::System.Text.Json.Serialization.JsonConverter(typeof(Wire::{(isGeneric ? "GenericStructJsonConverter" : "StructJsonConverter" + codec)}))]");
        }

        if (!model.Has(TypeTraits.OwnFormatter))
        {
            code.Line($"[global::MessagePack.MessagePackFormatter(typeof({(isGeneric ? model.UnboundName + ".__Formatter" : "Wire::StructFormatter" + codec)}))]");
        }

        code.Line($"[Wire::DeclaredFields({string.Join(", ", model.CodedFields.Select(field => CSharp.Literal(Inheritance.Describe(field))))})]");
    }
}
