namespace Tickwire.Gateway;

/// <summary>A state, as a channel declares it.</summary>
internal sealed record StateDefinition(string Name, GatewayChannel Channel, string[] Keys)
{
    /// <summary>Checks the keys and the names of all states. Two modules may ask for the same state.</summary>
    public static IEnumerable<string> FindProblems(IEnumerable<GatewayChannel> channels)
    {
        var states = channels.SelectMany(channel => channel.States).ToList();
        var badKeys = states.SelectMany(state => state.Keys.Select(key => FieldPath.TryResolve(state.Channel.Type, key, out _, out string? problem) ? null : $"The state '{state.Name}' has a wrong key. {problem}."));
        var clashes = states.GroupBy(state => state.Name).Where(same => !same.All(state => state.Channel == same.First().Channel && state.Keys.SequenceEqual(same.First().Keys, StringComparer.OrdinalIgnoreCase)));
        return badKeys.OfType<string>().Concat(clashes.Select(same => $"Several states are called '{same.Key}'. Give each a name of its own."));
    }
}
