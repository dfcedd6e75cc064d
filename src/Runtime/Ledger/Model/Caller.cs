namespace Tickwire.Ledger;

/// <summary>Who makes a call. One party converts to it.</summary>
public sealed class Caller
{
    /// <summary>Makes a caller.</summary>
    /// <param name="actAs">The parties whose authority it has, and whose contracts it sees.</param>
    /// <param name="readAs">Further parties whose contracts it sees.</param>
    public Caller(IEnumerable<Party> actAs, IEnumerable<Party>? readAs = null)
    {
        ActAs = Party.Sorted(actAs).AsReadOnly();
        Readers = Party.Sorted(ActAs.Concat(readAs ?? [])).AsReadOnly();
    }

    /// <summary>The parties whose authority it has.</summary>
    public IReadOnlyList<Party> ActAs { get; }

    /// <summary>All the parties whose contracts it sees.</summary>
    public IReadOnlyList<Party> Readers { get; }

    /// <summary>Keeps its command ids apart from those of other programs that act as the same parties.</summary>
    public string ApplicationId { get; init; } = "";

    /// <summary>Acts as one party.</summary>
    public static implicit operator Caller(Party party) => new([party]);
}
