using static System.FormattableString;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Compares an enum with its entry in the lock. The tagged format carries its numbers, and JSON its names.</summary>
internal static class EnumCheck
{
    public static IEnumerable<Break> Run(EnumLayout shipped, EnumLayout current)
    {
        if (shipped.Type != current.Type)
        {
            yield return new Break(LockRules.EnumChanged, current.Where.IsInSource ? current.Where : shipped.Where,
                $"'{shipped.Name}' shipped as '{shipped.Type}' and is now '{current.Type}'", "Deployed readers would refuse or misread every field of this type");
        }

        foreach (var old in shipped.Values)
        {
            var now = current.Values.Find(value => value.Name == old.Name)
                ?? current.Values.Find(value => value.Number == old.Number && !shipped.Values.Any(other => other.Name == value.Name));
            var (change, harm) = now switch
            {
                null => ("is gone", "Stored messages and deployed writers may still hold it, and their JSON would be refused"),
                _ when now.Name != old.Name => ($"is now named '{now.Name}'", "Deployed readers of JSON would not know the new name, nor this code the old one"),
                _ when now.Number != old.Number => (Invariant($"is now {now.Number}"), "Deployed readers would take it for another value, and so would this code in stored messages"),
                _ => (null, ""),
            };
            if (change is not null)
            {
                yield return new Break(LockRules.EnumChanged, now is { Where.IsInSource: true } ? now.Where : old.Where, Invariant($"'{shipped.Name}.{old.Name}' shipped as {old.Number} and {change}"), harm);
            }
        }
    }
}
