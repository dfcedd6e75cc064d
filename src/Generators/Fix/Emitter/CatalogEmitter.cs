using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Fix;

/// <summary>Writes the <c>FixMessages</c> class of a dictionary, and the interface of its messages.</summary>
internal static class CatalogEmitter
{
    private const string Options = "global::Tickwire.CodecOptions? options = null";

    public static SourceText Emit(FixCatalogModel model)
    {
        var code = new SourceWriter(model.Namespace);
        string prefix = $"global::{(model.Namespace.Length == 0 ? "" : model.Namespace + ".")}", message = prefix + FixNames.MessageInterface;
        using (code.Summary("A message of this dictionary, of any type.").Block($"public interface {FixNames.MessageInterface} : global::Tickwire.IFixMessage"))
        {
            code.Summary("The header.").Line($"{prefix}StandardHeader Header {{ get; set; }}");
            code.Summary("The trailer.").Line($"{prefix}StandardTrailer Trailer {{ get; set; }}");
            code.Summary("The FIX fields that the dictionary does not have here.").Line("global::Tickwire.FixFieldCollection UnknownFixFields { get; }");
        }

        using (code.Summary("The messages of this dictionary by their type, and validation against it.").Block($"public static partial class {FixNames.Catalog}"))
        {
            code.Summary("The value of tag 8.").Line($"public const string BeginString = {CSharp.Literal(model.BeginString)};");
            code.Gap().Line("private static Wire::FixValidator? _validator;");
            code.Summary("The type of every message that was generated.");
            code.Line($"public static global::System.Collections.Generic.IReadOnlyList<string> MsgTypes {{ get; }} = [{string.Join(", ", model.Messages.Select(known => CSharp.Literal(known.MsgType)))}];");
            code.Summary("Makes an empty message of a type, such as \"8\".").Line("/// <exception cref=\"global::System.ArgumentException\">No such message was generated.</exception>");
            code.Line($"public static {message} Create(string msgType) => Wire::FixCatalog.Create(msgType, New);");
            code.Summary("Reads a whole message, of whatever type it has.");
            code.Line("/// <exception cref=\"global::Tickwire.WireFormatException\">The input is malformed, or no message of its type was generated.</exception>");
            code.Line($"public static {message} Read({CSharp.ByteSpan} source, {Options}) => Wire::FixCatalog.Read(source, options, New);");
            code.Summary("Does what <c>Read</c> does, and throws nothing on malformed input.");
            code.Line($"public static bool TryRead({CSharp.ByteSpan} source, [global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)] out {message}? message, {Options}) =>");
            code.Line("    Wire::FixCatalog.TryRead(source, options, New, out message);");
            code.Summary("Checks a whole message against the dictionary. It gives the first thing that is wrong, or null, and throws nothing on malformed input.");
            code.Line($"public static global::Tickwire.FixRejection? Validate({CSharp.ByteSpan} source, {Options}) => (_validator ??= new(Schema())).Validate(source, options);");
            code.Summary("Checks what a message would be written as.").Line("/// <exception cref=\"global::System.InvalidOperationException\">The message cannot be written.</exception>");
            code.Line($"public static global::Tickwire.FixRejection? Validate(global::Tickwire.IFixMessage message, {Options}) => Validate(global::Tickwire.FixCodec.ToArray(message, options), options);");
            using (code.Gap().Block($"private static {message}? New(string msgType) => msgType switch", "};"))
            {
                code.Lines(model.Messages.Select(known => $"{CSharp.Literal(known.MsgType)} => new {known.FullName}(),")).Line("_ => null,");
            }

            code.Line($"private static {CSharp.ByteSpan} Schema() => \"\"\"").Lines(model.SchemaLines.Append("\"\"\"u8;").Select(line => "    " + line));
        }

        return code.ToSourceText();
    }
}
