using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Ledger;

/// <summary>Reads a <c>[Template]</c> class. One with problems still gets its code where it can, so that its users get no further errors.</summary>
internal sealed class TemplateParser(StructContext context, INamedTypeSymbol type)
{
    public const string Parties = "a Party, or several";

    public static TemplateModel? Parse(StructContext context, INamedTypeSymbol type) => new TemplateParser(context, type).Parse();

    private static bool IsName(string name) => name.Length > 0 && name.All(next => char.IsLetterOrDigit(next) || next is '_' or '.');

    private static bool HoldsContractId(ITypeSymbol key) => Closure.Of(
        key.Parts(),
        part => part.IsStruct() ? part.Ancestors().Prepend(part).SelectMany(level => level.GetMembers()).Where(member => member is IPropertySymbol or IFieldSymbol && !member.IsStatic).SelectMany(member => Member.TypeOf(member).Parts()) : [],
        part => part.IsStruct() ? part.MetadataPath() : part.FullName()).Any(part => part.MetadataPath() == TemplateSymbols.Namespace + ".ContractId`1");

    private TemplateModel? Parse()
    {
        ReportIdleMarks();
        if (!type.IsTemplate())
        {
            return null;
        }

        // The struct generator reports these.
        if (type.IsStatic || type.Name.Length == 0 || type.TypeKind != TypeKind.Class || type.AndContainers().Any(level => level.IsFileLocal || PartialType.FindWhole(level, context.Cancellation) is not null))
        {
            return null;
        }

        var attribute = type.Attribute(Symbols.TemplateAttribute)!;
        string module = attribute.Argument("Module") as string ?? (type.ContainingNamespace.IsGlobalNamespace ? "Main" : type.ContainingNamespace.MetadataPath()), name = attribute.Argument("Name") as string ?? type.Name;
        string? fault =
            type.IsGenericType || type.IsAbstract ? $"is {(type.IsAbstract ? "abstract" : "generic")}, and contracts are stored under the name of one class"
            : type.IsPrivate() ? "is private, so its commands could not be generated; make it internal"
            : type.Ancestors().Any() ? "has a base class, whose rules would not count; put shared fields in a [Struct]"
            : !IsName(module) || !IsName(name) ? "must have a Module and a Name of letters, digits, dots and underscores"
            : null;
        if (fault is not null)
        {
            Report(type, fault);
            return null;
        }

        if (type.Marked("Signatory").Count == 0)
        {
            Report(type, "has no signatory; mark a member that gives a Party, or several, with [Signatory]");
        }

        ReportLostValues();
        context.WillName(type);
        var choices = type.Marked("Choice").OfType<IMethodSymbol>().ToList();
        var model = new TemplateModel(PartialType.Of(type), type.FullName(), $"{module}:{name}", string.Concat(type.AndContainers().Reverse().Select(level => level.Name)) + "Choices", type.IsPublic())
        {
            Signatories = Fitting("Signatory", TemplateSymbols.GivesParties, Parties).Select(member => member.ReadOf("contract")).ToEquatableArray(),
            Observers = Fitting("Observer", TemplateSymbols.GivesParties, Parties).Select(member => member.ReadOf("contract")).ToEquatableArray(),
            Conditions = Fitting("Ensure", member => member.ValueType()?.SpecialType == SpecialType.System_Boolean, "a bool").Select(member => (member.Name, member.ReadOf("contract"))).ToEquatableArray(),
            Key = ParseKey(),
            Choices = choices.Select(choice => ChoiceParser.Parse(context, choice, isRepeated: choices.Find(first => first.Name == choice.Name) is var first && !first.SameAs(choice))).OfType<Choice>().ToEquatableArray(),
        };
        return model with { DisabledWarnings = context.DisabledWarnings.ToEquatableArray() };
    }

    /// <summary>A mark that is passed over would be a rule that nobody is held to.</summary>
    private void ReportIdleMarks()
    {
        var members = type.GetMembers();
        foreach (var owner in members.Concat(members.OfType<IMethodSymbol>().SelectMany(method => method.Parameters)))
        {
            string? fault = !owner.GetAttributes().Any(attribute => attribute.AttributeClass?.ContainingNamespace?.MetadataPath() == TemplateSymbols.Namespace) || owner is ITypeSymbol ? null
                : !type.IsTemplate() ? $"lacks [Template], so the mark on '{owner.Name}' would do nothing"
                : owner is IFieldSymbol { AssociatedSymbol: { } property } ? $"marks the field behind '{property.Name}', which would do nothing; mark the property"
                : owner is IParameterSymbol && !members.OfType<IPropertySymbol>().Any(member => member.Locations.Intersect(owner.Locations).Any()) ? $"marks the parameter '{owner.Name}', which declares no property, so that would do nothing; mark a member"
                : null;
            if (fault is not null)
            {
                Report(owner, fault);
            }
        }
    }

    /// <summary>The rules see only what is stored, so they would never see these, be they an observer or an amount.</summary>
    private void ReportLostValues()
    {
        foreach (var member in type.GetMembers().OfType<IFieldSymbol>().Where(stored => !stored.IsStatic).Select(stored => stored.AssociatedSymbol ?? stored))
        {
            if (member is IPropertySymbol { SetMethod.DeclaredAccessibility: not Accessibility.Private } or IFieldSymbol { IsReadOnly: false, DeclaredAccessibility: not Accessibility.Private }
                && !Member.IsField(member) && member.Attribute("Tickwire.StructIgnoreAttribute") is null)
            {
                Report(member, $"would not store '{member.Name}', although that can be set; make it public, or give it a [Tag] or [StructIgnore]");
            }
        }
    }

    private List<ISymbol> Fitting(string mark, Func<ISymbol, bool> fits, string wanted)
    {
        var members = type.Marked(mark);
        members.ForEach(context.WillName);
        members.FindAll(member => !fits(member)).ForEach(member => Report(member, $"marks '{member.Name}' with [{mark}], which must give {wanted}, and take no arguments"));
        return members.FindAll(member => fits(member));
    }

    private TemplateKey? ParseKey()
    {
        if (Fitting("ContractKey", member => member.ValueType() is not null, "the key") is not [var member, ..] all)
        {
            return null;
        }

        var (key, maintainer, values) = (member.ValueType()!, member.Mark("ContractKey")!.Argument("Maintainer") as string, new ValueParser(context, member));
        var value = values.Parse(key);
        var source = maintainer is null ? null : key.Ancestors().Prepend(key).SelectMany(level => level.GetMembers(maintainer)).FirstOrDefault(TemplateSymbols.GivesParties);
        string? fault =
            all.Count > 1 ? "has more than one [ContractKey]"
            : type.MemberNames.Contains("ByKey") ? "has a member called 'ByKey', which is generated for its key; rename it"
            : value is null ? $"has a key of a type that cannot be stored: {values.Refusal}"
            : key.NullableAnnotation == NullableAnnotation.Annotated || HoldsContractId(key) ? "has a key that may be null, or that holds a contract id"
            : (maintainer is null ? !key.IsParty() : source is null || !context.Compilation.IsSymbolAccessibleWithin(source, type)) ? $"has a key without maintainers; set Maintainer to the member of the key that gives {Parties}"
            : null;
        if (fault is not null)
        {
            Report(member, fault);
            return null;
        }

        // A tuple's names are not part of its type at run time.
        return new TemplateKey(value!, member.ReadOf("contract"), source is null ? "key" : ((source as IFieldSymbol)?.CorrespondingTupleField ?? source).ReadOf("key"), key.IsPublic());
    }

    private void Report(ISymbol culprit, string fault) => context.Report(Rules.BadTemplate, culprit.Locations[0], type.Name, fault);
}
