namespace Tickwire.Generators;

/// <summary>Hands out the member names of one type, so that no two collide.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = new(taken, StringComparer.Ordinal);

    /// <summary>Takes a name, adding the suffix as often as it takes to make it free.</summary>
    public string Take(string wanted, string suffix = "_")
    {
        while (!_taken.Add(wanted))
        {
            wanted += suffix;
        }

        return wanted;
    }

    public void Reserve(string name) => _taken.Add(name);

    public bool IsTaken(string name) => _taken.Contains(name);
}
