namespace Tickwire.Ledger;

/// <summary>The contracts as a transaction finds them.</summary>
internal interface IContracts
{
    StoredContract? Find(long id);

    /// <summary>Finds the active contract that has a key.</summary>
    StoredContract? FindByKey(string hash);

    /// <summary>Gives those who have been shown a contract without being its stakeholders.</summary>
    IEnumerable<Party> WitnessesOf(long id);
}

/// <summary>What is not stored yet, over what is: a transaction over its batch, or a batch over the database. A refused transaction's is simply dropped.</summary>
internal sealed class Changes(IContracts below) : IContracts
{
    private readonly Dictionary<long, StoredContract> _contracts = [];
    private readonly Dictionary<string, StoredContract?> _keys = [];
    private readonly Dictionary<long, HashSet<Party>> _witnesses = [];

    /// <summary>Each contract that has been created or archived, as it is now.</summary>
    public IEnumerable<StoredContract> Contracts => _contracts.Values;

    public IEnumerable<(long Contract, Party Party)> Witnesses => _witnesses.SelectMany(pair => pair.Value.Select(party => (pair.Key, party)));

    public StoredContract? Find(long id) => _contracts.GetValueOrDefault(id) ?? below.Find(id);

    public StoredContract? FindByKey(string hash) => _keys.TryGetValue(hash, out var contract) ? contract : below.FindByKey(hash);

    public IEnumerable<Party> WitnessesOf(long id) => below.WitnessesOf(id).Concat(_witnesses.GetValueOrDefault(id) ?? []);

    public void Put(StoredContract contract)
    {
        _contracts[contract.Id] = contract;
        if (contract.Key is { } key)
        {
            _keys[key] = contract.Archived is null ? contract : null;
        }
    }

    public void Reveal(StoredContract contract, Party[] parties)
    {
        foreach (var party in parties)
        {
            if (!contract.Signatories.Contains(party) && !contract.Observers.Contains(party))
            {
                AddWitness(contract.Id, party);
            }
        }
    }

    public void AddTo(Changes batch)
    {
        foreach (var (id, contract) in _contracts)
        {
            batch._contracts[id] = contract;
        }

        foreach (var (key, contract) in _keys)
        {
            batch._keys[key] = contract;
        }

        foreach (var (id, party) in _witnesses.Count == 0 ? [] : Witnesses)
        {
            batch.AddWitness(id, party);
        }
    }

    private void AddWitness(long id, Party party)
    {
        _witnesses.TryAdd(id, []);
        _witnesses[id].Add(party);
    }
}
