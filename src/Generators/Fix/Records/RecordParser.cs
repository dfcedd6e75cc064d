using Microsoft.CodeAnalysis;
using Tickwire.Generators.Structs;

namespace Tickwire.Generators.Fix;

/// <summary>Reads what a user's struct as a whole is in FIX.</summary>
internal static class RecordParser
{
    private const string DefaultBeginString = "FIX.4.4";

    public static RecordModel? Parse(StructContext context, INamedTypeSymbol type, IReadOnlyList<StructField> inherited, IReadOnlyList<StructField> own)
    {
        if (!type.IsFixRecord())
        {
            return null;
        }

        RefuseDuplicates(context, type, inherited, own);
        var attribute = type.FixMessageAttribute();
        string? msgType = attribute is null ? null : Check("MsgType", attribute.Argument(0) as string ?? "");
        string beginString = attribute?.Argument("BeginString") is string stated ? Check("BeginString", stated) : context.SchemaTypes.BeginString ?? DefaultBeginString;
        bool extendsRecord = type.Ancestors().FirstOrDefault(Symbols.IsStruct)?.IsFixRecord() == true;
        return new RecordModel(msgType, beginString, extendsRecord, StructNames.ViewOf(type, "FixView"), StructNames.Take(type, inherited, "UnknownFixFields"));

        string Check(string name, string value)
        {
            if (!DictionaryParser.IsPlainValue(value))
            {
                var where = attribute!.ApplicationSyntaxReference?.GetSyntax(context.Cancellation).GetLocation() ?? type.Locations[0];
                context.Report(Rules.BadFixAttribute, where, type.Name, $"its {name} must be 1 to 32 ASCII characters, with no control character and no '='");
            }

            return value;
        }
    }

    private static void RefuseDuplicates(StructContext context, INamedTypeSymbol type, IReadOnlyList<StructField> inherited, IReadOnlyList<StructField> own)
    {
        var owners = new Dictionary<int, string>();
        foreach (var field in inherited.Concat(own).Where(field => field.Fix is not null))
        {
            foreach (var (tag, use) in new[] { (field.Fix!.Tag, $"'{field.Name}'"), (field.Fix.LengthTag, $"the length of '{field.Name}', which the codec writes,") }.Where(use => use.Item1 != 0))
            {
                if (owners.TryGetValue(tag, out string? owner) && own.Contains(field))
                {
                    var member = type.GetMembers(field.Name)[0];
                    context.Report(Rules.DuplicateFixTag, member.FixAttribute()?.ApplicationSyntaxReference?.GetSyntax(context.Cancellation).GetLocation() ?? member.Locations[0], CSharp.Number(tag), owner, use);
                }

                owners[tag] = use;
            }
        }
    }
}
