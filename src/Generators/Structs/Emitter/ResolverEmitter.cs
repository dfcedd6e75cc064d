using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Structs;

/// <summary>Writes the one resolver of a project, for System.Text.Json and MessagePack-CSharp under Native AOT.</summary>
internal static class ResolverEmitter
{
    public static SourceText Emit(IEnumerable<string> types, IEnumerable<string> disabledWarnings)
    {
        var code = new SourceWriter("Tickwire", disabledWarnings.Any() ? string.Join(", ", disabledWarnings) : null);

        // Embedded keeps the class out of sight of projects that see this one's internals, and have one of their own.
        using (code.Summary("The structs of this project.").Line("[global::Microsoft.CodeAnalysis.Embedded]").Block("internal static class GeneratedStructs"))
        {
            code.Summary("Gives System.Text.Json and MessagePack-CSharp every struct of this project that is not generic or private.");
            code.Line("public static global::Tickwire.StructResolver Resolver { get; } = Create();");
            using (code.Gap().Block("private static global::Tickwire.StructResolver Create()"))
            {
                code.Line("var resolver = new global::Tickwire.StructResolver();").Lines(types.Select(type => $"resolver.Add<{type}>();")).Line("return resolver;");
            }
        }

        return code.ToSourceText();
    }
}
