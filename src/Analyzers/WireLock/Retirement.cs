namespace Tickwire.Analyzers.WireLock;

/// <summary>Carries the retired tags of a lock into the layout that replaces it, and retires those that have just lost their field.</summary>
internal static class Retirement
{
    public static void Carry(Layout shipped, Layout current)
    {
        foreach (var old in shipped.Structs.Values)
        {
            if (current.Structs.TryGetValue(old.Name, out var now))
            {
                // A JSON name that a field has taken over is that field's from now on.
                var retired = old.Retired.Concat(old.Fields.Where(field => !now.Fields.Any(other => other.Tag == field.Tag)))
                    .Select(field => field with { IsRequired = false, JsonName = now.Fields.Any(other => other.JsonName == field.JsonName) ? null : field.JsonName });
                current.Structs[old.Name] = now with { Retired = [.. retired] };
            }
            else if (old.Retired.Count > 0)
            {
                current.Structs[old.Name] = old with { Fields = [], Subtypes = [] };
            }
        }

        foreach (var schema in shipped.Schemas.Values.Where(schema => current.Schemas.ContainsKey(schema.Name)))
        {
            foreach (var (old, now, _) in schema.PairWith(current.Schemas[schema.Name]))
            {
                var vacated = old.Fields.Where(field => field.Tag is not null && !now.Fields.Any(other => other.Tag == field.Tag)).Select(field => (field.Tag!.Value, field.Name));
                foreach (var (tag, name) in vacated.Concat(old.Retired.Select(retired => (retired.Key, retired.Value))))
                {
                    now.Retired[tag] = name;
                }
            }
        }
    }
}
