using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Ledger;

/// <summary>Writes what the ledger knows of a template, and the extension methods that make its choices' commands.</summary>
internal static class TemplateEmitter
{
    private const string Ledger = "global::" + TemplateSymbols.Namespace;

    public static SourceText Emit(TemplateModel model)
    {
        var code = new SourceWriter(model.Home.Namespace, model.DisabledWarnings.Count == 0 ? null : string.Join(", ", model.DisabledWarnings));
        var containers = model.Home.Containers.Select(container => code.Block(container)).ToList();
        using (code.Block($"{model.Home.Declaration} : {Ledger}.ITemplate<{model.FullName}>"))
        {
            code.Line("private static readonly Wire::TemplateDefinition __template = __Define();");
            code.Gap().Line($"static Wire::TemplateDefinition {Ledger}.ITemplate<{model.FullName}>.Definition => __template;");
            if (model.Key is { } key)
            {
                code.Summary("Names the active contract that has a key.")
                    .Line($"{(key.IsPublic ? "public" : "internal")} static {Ledger}.ContractKey<{model.FullName}> ByKey({key.Value.Type} key) => Wire::Templates.ByKey<{model.FullName}>(key);");
            }

            using (code.Gap().Block("private static Wire::TemplateDefinition __Define()"))
            {
                EmitDefinition(code, model);
            }
        }

        containers.ForEach(container => container.Dispose());
        if (model.Choices.Count > 0)
        {
            using (code.Summary($"The choices of <c>{CSharp.Xml(model.LedgerName)}</c>, as commands.").Block($"{(model.IsPublic ? "public" : "internal")} static class {model.ChoicesClass}"))
            {
                model.Choices.ToList().ForEach(choice => EmitCommand(code, model, choice));
            }
        }

        return code.ToSourceText();
    }

    private static string Parties(string value) => $"Wire::Templates.Parties({value})";

    private static void EmitDefinition(SourceWriter code, TemplateModel model)
    {
        code.Line($"var template = new Wire::TemplateDefinition<{model.FullName}>({CSharp.Literal(model.LedgerName)});");
        code.Lines(model.Signatories.Select(read => $"template.AddSignatories(static contract => {Parties(read)});"));
        code.Lines(model.Observers.Select(read => $"template.AddObservers(static contract => {Parties(read)});"));
        code.Lines(model.Conditions.Select(condition => $"template.AddCondition({CSharp.Literal(condition.Name)}, static contract => {condition.Holds});"));
        code.Lines(model.Key is { } key ? [$"template.SetKey({key.Value.Descriptor}, static contract => {key.Of}, static key => {Parties(key.Maintainers)});"] : []);
        foreach (var choice in model.Choices)
        {
            string call = $"contract.{CSharp.Identifier(choice.Name)}({string.Join(", ", choice.Parameters.Select((parameter, index) => $"({parameter.Value.Type})arguments[{index}]").Prepend("update"))})";
            code.Line("template.AddChoice(").Lines(new[]
            {
                $"{CSharp.Literal(choice.Name)},",
                $"isConsuming: {(choice.IsConsuming ? "true" : "false")},",
                $"parameters: [{string.Join(", ", choice.Parameters.Select(parameter => $"({CSharp.Literal(parameter.JsonName)}, {parameter.Value.Descriptor})"))}],",
                $"result: {choice.Result?.Descriptor ?? "null"},",
                $"controllers: static (contract, arguments) => {Parties(choice.Controller)},",
                $"observers: {(choice.Observer is null ? "null" : $"static (contract, arguments) => {Parties(choice.Observer)}")},",
                $"body: static (contract, update, arguments) => {(choice.Result is null ? $"{{ {call}; return default(global::System.ValueTuple); }}" : call)});",
            }.Select(line => "    " + line));
        }

        code.Line("return template;");
    }

    private static void EmitCommand(SourceWriter code, TemplateModel model, Choice choice)
    {
        string result = choice.Result?.Type ?? "global::System.ValueTuple", target = new NameScope(choice.Parameters.Select(parameter => parameter.Name)).Take("contract");
        string parameters = string.Concat(choice.Parameters.Select(parameter => $", {parameter.Value.Type} {CSharp.Identifier(parameter.Name)}{(parameter.Default is null ? "" : " = " + parameter.Default)}"));
        code.Summary($"Makes the command that exercises <c>{choice.Name}</c>{(choice.IsConsuming ? ", which archives the contract" : "")}.")
            .Line($"{(choice.IsPublic ? "public" : "internal")} static {Ledger}.Command<{result}> {CSharp.Identifier(choice.Name)}(this {Ledger}.IContractRef<{model.FullName}> {target}{parameters}) =>")
            .Line($"    Wire::Templates.Exercise<{model.FullName}, {result}>({target}, {CSharp.Literal(choice.Name)}, [{string.Join(", ", choice.Parameters.Select(parameter => CSharp.Identifier(parameter.Name)))}]);");
    }
}
