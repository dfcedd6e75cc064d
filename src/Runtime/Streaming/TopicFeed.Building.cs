using Tickwire.CompilerServices;

namespace Tickwire.Streaming;

// What a graph declares of its topics.
internal sealed partial class TopicFeed
{
    private readonly List<Source> _sources = [];
    private readonly List<string> _stateNames = [];
    private readonly NodeWiring _wiring;
    private bool _hasSinks;

    public IReadOnlyList<Source> Sources => _sources;

    public bool HasState => _stateNames.Count > 0;

    public Edge<TTick> Add<T, TTick>(Source<T, TTick> source)
    {
        CheckBuilding();
        if (_sources.Exists(known => known.Topic == source.Topic))
        {
            throw new InvalidOperationException($"The topic {source.Topic} is read already. Use that edge again.");
        }

        if (source.Topic == Connection.Options.DeadLetterTopic)
        {
            throw new InvalidOperationException($"The topic {source.Topic} is the {nameof(TopicOptions.DeadLetterTopic)}, so a bad record of it would go round for ever. Read it through topics with other options.");
        }

        _sources.Add(source);
        return source.Edge = _wiring.AddOutput(new Edge<TTick>(this, source.Topic));
    }

    /// <returns>Its place among each shard's tables.</returns>
    public int AddState(string name)
    {
        CheckBuilding();
        if (_stateNames.Contains(StateKeys.CheckName(name)))
        {
            throw new InvalidOperationException($"There is a state '{name}' already.");
        }

        _stateNames.Add(name);
        return _stateNames.Count - 1;
    }

    public void AddSink(Edge edge)
    {
        if (TickGraph.Of(edge) != Engine.Graph)
        {
            throw new ArgumentException($"The edge '{edge}' is of another graph.", nameof(edge));
        }

        _hasSinks = true;
        CheckSimulatedWrites();
    }

    private void CheckSimulatedWrites()
    {
        if (Engine.IsSimulation && (_hasSinks || Connection.Options.DeadLetterTopic is not null) && Connection.Options.WritesInSimulation is null)
        {
            throw new TopicException($"This is a simulation, and it writes to topics. Set {nameof(TopicOptions.WritesInSimulation)} to true if it really should, or to false to discard those records.");
        }
    }

    private void CheckBuilding()
    {
        if (Engine.Building != Scope)
        {
            throw new InvalidOperationException("Topics are read, and state is declared, before the run and outside sub-graphs.");
        }
    }
}
