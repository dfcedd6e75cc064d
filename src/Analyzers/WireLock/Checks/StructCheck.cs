using Microsoft.CodeAnalysis;
using Tickwire.Generators;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Compares a struct with its entry in the lock.</summary>
internal sealed class StructCheck(StructLayout shipped, StructLayout current)
{
    public IEnumerable<Break> Run()
    {
        foreach (var field in current.Fields)
        {
            if (Check(field) is { } found)
            {
                yield return found with { Field = field.Name };
            }
        }

        foreach (var old in shipped.Fields.Where(old => !current.Fields.Any(field => field.Tag == old.Tag || Previous(field) == old)))
        {
            string change = $"'{shipped.Name}.{old.Name}' shipped with tag {old.Tag}, and is gone";
            yield return old.IsRequired
                ? new Break(LockRules.Removed, old.Where, change, "Deployed readers require it, and would refuse every new message") { Field = old.Name }
                : new Break(LockRules.Removed, old.Where, change, "Deployed readers would no longer get it", Consent.Update) { Field = old.Name };
        }

        foreach (var old in shipped.Subtypes.Where(old => !current.Subtypes.Any(subtype => subtype.Name == old.Name && subtype.Type == old.Type)))
        {
            var renamed = current.Subtypes.Find(subtype => subtype.Type == old.Type);
            yield return new Break(
                LockRules.TypeGone,
                renamed?.Where ?? old.Where,
                $"'{old.Type}' shipped as the subtype {CSharp.Literal(old.Name)} of '{shipped.Name}', and is {(renamed is null ? "no longer one" : $"now {CSharp.Literal(renamed.Name)}")}",
                "Stored messages and those of deployed writers would no longer be read as that type");
        }
    }

    /// <summary>Finds what a field was when it shipped. Its name comes before its tag, so that a reordering is not taken for two renamings.</summary>
    private FieldLayout? Previous(FieldLayout field) =>
        shipped.Fields.Find(old => old.Tag == field.Tag && old.JsonName is not null && old.JsonName == field.JsonName)
        ?? shipped.Fields.Find(old => old.Name == field.Name)
        ?? shipped.Fields.Find(old => old.JsonName is not null && old.JsonName == field.JsonName && !current.Fields.Any(other => other.Name == old.Name));

    private Break? Check(FieldLayout field)
    {
        var previous = Previous(field);
        var holder = shipped.Fields.Find(old => old.Tag == field.Tag);
        if (shipped.Retired.Find(old => old.Tag == field.Tag) is { } retired)
        {
            return At(field, LockRules.Reused, $"has tag {field.Tag}, which was retired with '{retired.Name}'", $"Stored messages and deployed writers would put '{retired.Name}' in it") with { Needs = Consent.Never };
        }

        if (previous is not null && previous.Tag != field.Tag)
        {
            return At(field, LockRules.Moved, $"shipped with tag {previous.Tag} and now has tag {field.Tag}; [Tag({previous.Tag})] would keep it in place",
                holder is null ? "Deployed readers would miss it, and so would this code in stored messages" : $"Deployed readers would take it for '{holder.Name}'");
        }

        if (holder is null)
        {
            return CheckNew(field);
        }

        bool looksNew = !field.Reads(holder) && field.JsonName != holder.JsonName;
        return previous is null && (looksNew || current.Fields.Any(other => Previous(other) == holder))
            ? At(field, LockRules.Reused, $"has tag {field.Tag}, which shipped as '{holder.Name}'", $"Deployed readers would take it for '{holder.Name}'")
            : CheckKept(holder, field);
    }

    private Break? CheckNew(FieldLayout field)
    {
        if (field.IsRequired)
        {
            return At(field, LockRules.Required, "is new and required", "Stored messages and those of deployed writers lack it, and would be refused");
        }

        return field.JsonName is not null && shipped.Retired.Find(old => old.JsonName == field.JsonName && !field.Reads(old)) is { } retired
            ? At(field, LockRules.Renamed, $"has the JSON name of the retired '{retired.Name}', which was of type '{retired.Type}'", "Stored JSON and MessagePack that has the old member would be refused or misread")
            : null;
    }

    private Break? CheckKept(FieldLayout old, FieldLayout field)
    {
        if (!field.Reads(old))
        {
            return At(field, LockRules.Retyped, $"shipped as '{old.Type}' and is now '{field.Type}'",
                old.Type == field.Type + "?" ? "Stored messages and deployed writers may hold a null, which it cannot take" : "Deployed readers would refuse or misread it, and so would this code in stored messages");
        }

        if (old.JsonName is not null && old.JsonName != field.JsonName)
        {
            string now = field.JsonName is null ? "left out" : $"{CSharp.Literal(field.JsonName)}; [JsonPropertyName({CSharp.Literal(old.JsonName)})] would keep the name";
            return At(field, LockRules.Renamed, $"has tag {field.Tag}, which shipped in JSON as {CSharp.Literal(old.JsonName)}, and is now {now}", "Deployed readers of JSON and MessagePack would miss it");
        }

        return (old.IsRequired, field.IsRequired) switch
        {
            (false, true) => At(field, LockRules.Required, "shipped as optional and is now required", "Stored messages and those of deployed writers may lack it, and would be refused"),
            (true, false) => At(field, LockRules.Required, "shipped as required and is now optional", "Deployed readers would refuse a message that lacks it"),
            _ => null,
        };
    }

    private Break At(FieldLayout field, DiagnosticDescriptor rule, string change, string harm) => new(rule, field.Where, $"'{current.Name}.{field.Name}' {change}", harm);
}
