using System.Text.Json;
using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Ledger;

/// <summary>Reads one <c>[Choice]</c> method.</summary>
internal static class ChoiceParser
{
    public static Choice? Parse(StructContext context, IMethodSymbol method, bool isRepeated)
    {
        var (attribute, values) = (method.Mark("Choice")!, new ValueParser(context, method));
        var parameters = method.Parameters.Skip(1).Select(parameter => (Symbol: parameter, Value: values.Parse(parameter.Type), JsonName: JsonNamingPolicy.CamelCase.ConvertName(parameter.Name))).ToList();
        var result = method.ReturnsVoid ? null : values.Parse(method.ReturnType);
        string? fault =
            method.IsAsync || method.ReturnType.ContainingNamespace?.MetadataPath() == "System.Threading.Tasks" ? "is async, but a transaction cannot wait; do that work in a trigger"
            : method.IsStatic || method.Arity > 0 || method.MethodKind != MethodKind.Ordinary || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None) || method.RefKind != RefKind.None ? "must be an ordinary instance method, without type parameters or ref"
            : method.Parameters is not [var first, ..] || first.Type.MetadataPath() != TemplateSymbols.Namespace + ".Update" ? "must take an Update first"
            : isRepeated || method.Name == "Archive" ? "has the name of another choice; every template has Archive"
            : parameters.Select(parameter => parameter.JsonName).Distinct().Count() < parameters.Count ? "has two parameters whose names are the same in camelCase"
            : values.Refusal is { } advice ? $"has a parameter or a result of a type that cannot be carried: {advice}"
            : attribute.Argument("Controller") is null ? $"has no controller; set Controller to the name of a member or a parameter that gives {TemplateParser.Parties}"
            : WhyNoParties(method, attribute, "Controller") ?? WhyNoParties(method, attribute, "Observer");
        if (fault is not null)
        {
            context.Report(Rules.BadChoice, method.Locations[0], method.Name, fault);
            return null;
        }

        context.WillName(method);
        var arguments = parameters.Select(parameter => new ChoiceParameter(parameter.Symbol.Name, parameter.JsonName, parameter.Value!, DefaultOf(parameter.Symbol, parameter.Value!.Type))).ToEquatableArray();
        return new Choice(method.Name, attribute.Argument("Consuming") is not false, arguments, result, Read(method.Named("Controller"))!, Read(method.Named("Observer")))
        {
            IsPublic = method.Parameters.All(parameter => parameter.Type.IsPublic()) && method.ReturnType.IsPublic(),
        };

        string? Read(ISymbol? source) => source is IParameterSymbol parameter ? $"({arguments[parameter.Ordinal - 1].Value.Type})arguments[{parameter.Ordinal - 1}]" : source?.ReadOf("contract");
    }

    private static string? WhyNoParties(IMethodSymbol method, AttributeData attribute, string setting) => attribute.Argument(setting) is string name && method.Named(setting)?.GivesParties() != true
        ? $"has the {setting} '{name}', which is no member or parameter that gives {TemplateParser.Parties}{(method.Named(setting) is null ? Spelling.Hint(name, [.. method.ContainingType.MemberNames]) : "")}"
        : null;

    private static string? DefaultOf(IParameterSymbol parameter, string type) =>
        !parameter.HasExplicitDefaultValue ? null : parameter.ExplicitDefaultValue is { } value && InitializerParser.Literal(value, type.TrimEnd('?')) is { } literal ? literal : "default";
}
