using Microsoft.CodeAnalysis;
using Tickwire.Generators;
using Tickwire.Generators.Kafka;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Compares the shipped versions of a Kafka schema with what the schema says of them now.</summary>
internal sealed class SchemaCheck(SchemaLayout shipped, SchemaLayout current)
{
    public IEnumerable<Break> Run()
    {
        var versions = shipped.Versions.Intersect(current.Versions);
        if (shipped.Kind != current.Kind || shipped.ApiKey != current.ApiKey)
        {
            yield return new Break(LockRules.SchemaChanged, current.Where, $"'{shipped.Name}' shipped as {Identity(shipped)} and is now {Identity(current)}", "Deployed peers would take it for another message");
        }

        if (versions != shipped.Versions)
        {
            yield return new Break(LockRules.SchemaChanged, current.Where, $"'{shipped.Name}' shipped with versions {shipped.Versions} and now has {current.Versions}", "Peers that speak a dropped version would be refused");
        }

        // This changes nearly every field, and one error says it better.
        if (FirstDifference(shipped.Flexible, current.Flexible, versions) is { } version)
        {
            yield return Changed(current.Where, "its encoding", version, current.Flexible.Contains(version) ? "has become flexible" : "is no longer flexible");
            yield break;
        }

        foreach (var found in shipped.PairWith(current).SelectMany(pair => Check(pair.Shipped, pair.Current, pair.Versions)).GroupBy(found => (found.Where, found.Needs)))
        {
            yield return found.First();
        }
    }

    private static string Identity(SchemaLayout schema) => schema.ApiKey is null ? schema.Kind : $"{schema.Kind} with API key {schema.ApiKey}";

    private IEnumerable<Break> Check(SchemaStruct old, SchemaStruct now, VersionRange versions)
    {
        foreach (var field in now.Fields)
        {
            var previous = old.Find(field.Name);
            if (field.Tag is { } tag && old.Retired.TryGetValue(tag, out string? retired))
            {
                yield return Reuse(field, $"was retired with '{retired}'") with { Needs = Consent.Never };
            }
            else if (field.Tag is not null && old.Fields.Find(other => other.Tag == field.Tag && other != previous) is { } holder)
            {
                yield return Reuse(field, $"shipped as '{holder.Name}'");
            }
            else if ((Compare(previous, field, versions) ?? CompareOrder(old, now, field, versions)) is var (version, change))
            {
                yield return Changed(field.Where, $"'{field.Name}'", version, change);
            }
        }

        foreach (var gone in old.Fields.Where(field => now.Find(field.Name) is null && !field.Versions.Intersect(versions).IsEmpty))
        {
            if (gone.Inline.Intersect(versions) is { IsEmpty: false } inline)
            {
                yield return Changed(gone.Where, $"'{gone.Name}'", inline.Lowest, "is gone");
            }
            else if (!now.Fields.Any(field => field.Tag == gone.Tag))
            {
                yield return new Break(LockRules.Removed, gone.Where, $"'{gone.Name}' of '{shipped.Name}' shipped with tag {gone.Tag}, and is gone", "Deployed peers would no longer get it", Consent.Update);
            }
        }
    }

    private (int Version, string Change)? Compare(SchemaField? old, SchemaField field, VersionRange versions)
    {
        if (FirstDifference(old?.Inline ?? VersionRange.None, field.Inline, versions) is { } moved)
        {
            return (moved, !field.Versions.Contains(moved) ? "is gone" : field.Tagged.Contains(moved) ? "has become tagged" : old?.Versions.Contains(moved) is true ? "is no longer tagged" : "is new");
        }

        if (old?.Versions.Intersect(versions) is not { IsEmpty: false } had)
        {
            return null;
        }

        bool sameType = old.IsArray == field.IsArray && (old.Type == field.Type || (shipped.StructOf(old) is not null && current.StructOf(field) is not null));
        return FirstDifference(had, field.Versions, had) is { } lost ? (lost, "is gone")
            : !sameType ? (had.Lowest, $"was '{old.Type}' and is now '{field.Type}'")
            : old.Tagged.Intersect(had) is { IsEmpty: false } tagged && old.Tag != field.Tag ? (tagged.Lowest, $"had tag {old.Tag} and now has tag {field.Tag}")
            : FirstDifference(old.Nullable, field.Nullable, had) is { } nullable ? (nullable, field.Nullable.Contains(nullable) ? "has become nullable" : "is no longer nullable")
            : FirstDifference(old.Compact, field.Compact, had) is { } compact ? (compact, "has its length in another encoding")
            : old.Default != field.Default ? (had.Lowest, $"had {Default(old)} and now has {Default(field)}")
            : null;

        static string Default(SchemaField field) => field.Default is null ? "no default" : $"the default {CSharp.Literal(field.Default)}";
    }

    private static (int Version, string Change)? CompareOrder(SchemaStruct old, SchemaStruct now, SchemaField field, VersionRange versions)
    {
        var after = old.Fields.SkipWhile(other => other.Name != field.Name).ToList();
        foreach (var earlier in now.Fields.TakeWhile(other => other.Name != field.Name))
        {
            if (after.Find(other => other.Name == earlier.Name)?.Inline.Intersect(earlier.Inline).Intersect(field.Inline).Intersect(versions) is { IsEmpty: false } both)
            {
                return (both.Lowest, $"came before '{earlier.Name}' and now comes after it");
            }
        }

        return null;
    }

    private static int? FirstDifference(VersionRange left, VersionRange right, VersionRange within) =>
        new[] { within.Lowest, left.Lowest, right.Lowest, left.Highest + 1, right.Highest + 1 }
            .Where(version => within.Contains(version) && left.Contains(version) != right.Contains(version))
            .Min(version => (int?)version);

    private Break Changed(Location where, string subject, int version, string change) => new(
        LockRules.SchemaChanged, where, $"Version {version} of '{shipped.Name}' has shipped, and in it {subject} {change}", $"Peers that speak version {version} would refuse or misread the message, so the change belongs in a new version");

    private Break Reuse(SchemaField field, string history) => new(
        LockRules.Reused, field.Where, $"'{field.Name}' of '{shipped.Name}' has tag {field.Tag}, which {history}", "Deployed peers would take one field for the other");
}
