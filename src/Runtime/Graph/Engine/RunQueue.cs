using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>The nodes of one scope in rank order, and a bit for each that has been woken. Only words with a bit set are visited.</summary>
internal sealed class RunQueue(Engine engine, Subgraph? subgraph)
{
    public const int WordSize = 64;

    /// <summary>The bits of the word that is being run, which between cycles is the first. An edge whose readers are in it sets them here.</summary>
    public ulong Ready;

    private readonly PriorityQueue<int, int> _laterWords = new();
    private GraphNode[] _nodes = [];
    private ulong[] _later = [];
    private int _word;

    public void Fill(GraphNode[] nodes) => (_nodes, _later) = (nodes, new ulong[(nodes.Length / WordSize) + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(int word, ulong bits)
    {
        subgraph?.Wake();
        if (word == _word)
        {
            Ready |= bits;
            return;
        }

        if (_later[word] == 0)
        {
            _laterWords.Enqueue(word, word);
        }

        _later[word] |= bits;
    }

    public void Run()
    {
        var (nodes, running) = (_nodes, engine);
        int next = 0;
        while (true)
        {
            for (ulong ready = Ready; ready != 0; ready = Ready)
            {
                // Most often it is the very next node. As a branch that is predicted, so its load need not wait for the last node's stores.
                if ((ready & (1UL << next)) == 0)
                {
                    next = (next & -WordSize) + BitOperations.TrailingZeroCount(ready);
                }

                Ready = ready & (ready - 1);
                var node = nodes[next++];
                running.Running = node.Id;
                node.Tick();
            }

            if (_laterWords.Count == 0)
            {
                _word = 0;
                return;
            }

            _word = _laterWords.Dequeue();
            (Ready, _later[_word], next) = (_later[_word], 0, _word * WordSize);
        }
    }
}
