namespace Tickwire.Ledger;

/// <summary>What a verified token allows.</summary>
/// <param name="Caller">Its parties.</param>
/// <param name="IsAdmin">Whether it may allocate parties.</param>
/// <param name="Expires">When it ends, or null.</param>
internal sealed record Grant(Caller Caller, bool IsAdmin, DateTime? Expires)
{
    /// <summary>Gives the caller of a command, which may ask for fewer parties than the token has.</summary>
    public Caller ForCommand(CommandMeta? meta) => Narrow(meta?.ActAs, Caller.ActAs, "act") is [_, ..] actAs
        ? new Caller(actAs, Narrow(meta?.ReadAs, Caller.Readers, "read")) { ApplicationId = Caller.ApplicationId }
        : throw ApiError.Forbidden("A command needs a party to act as.");

    public Caller ForQuery(string[]? readers = null) => Narrow(readers, Caller.Readers, "read") is [_, ..] parties ? new Caller([], parties) : throw ApiError.Forbidden("A query needs a party to read as.");

    private static Party[] Narrow(string[]? wanted, IReadOnlyList<Party> granted, string verb) => wanted is null
        ? [.. granted]
        : Array.ConvertAll(wanted, name => Party.TryParse(name, out var party) && granted.Contains(party) ? party : throw ApiError.Forbidden($"The token may not {verb} as '{ApiError.Quote(name ?? "")}'."));
}
