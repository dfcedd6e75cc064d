using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tickwire.Graph;

/// <summary>A series of ticks, whatever its values are. Any edge can serve as a trigger.</summary>
/// <remarks>Edges have no members of their own, so that a struct's fields can have any names on them.</remarks>
public abstract class Edge
{
    internal readonly Engine Engine;
    internal long LastCycle = -1;
    internal NanoTime LastTime;
    internal long TickCount;

    /// <summary>Whether a tick takes more than setting the near bits.</summary>
    private protected bool HasMoreToDo;

    private readonly RunQueue _queue;
    private readonly long _producerId;

    /// <summary>The readers in the word of the queue that is being run when this ticks.</summary>
    private ulong _nearBits;
    private (int Word, ulong Bits)[] _farBits = [];
    private List<Reader>? _listeners;

    private protected Edge(GraphNode producer, string name) =>
        (Producer, OutputName, Engine, _queue, _producerId) = (producer, name, producer.Engine, producer.Scope.Queue, producer.Id);

    internal GraphNode Producer { get; }

    internal string OutputName { get; }

    /// <summary>Those who read it from its own scope.</summary>
    internal List<Reader> Readers => field ??= [];

    internal bool HasTicked => LastCycle == Engine.Cycle;

    internal abstract string TypeLabel { get; }

    /// <summary>Gives the name of the node that it comes from, and of the output where that has several.</summary>
    public override string ToString() => Producer.Outputs.Count > 1 ? $"{Producer.Path}.{OutputName}" : Producer.Path;

    /// <summary>Makes a tick wake the node at a place in the queue, unless it does so already.</summary>
    internal bool TryAddBit(int position)
    {
        ref ulong bits = ref BitsFor(position / RunQueue.WordSize);
        bool wasClear = (bits & (1UL << position)) == 0;
        bits |= 1UL << position;
        return wasClear;
    }

    internal void RemoveBit(int position) => BitsFor(position / RunQueue.WordSize) &= ~(1UL << position);

    internal void AddListener(Reader reader)
    {
        (_listeners ??= []).Add(reader);
        (reader.ListenerIndex, HasMoreToDo) = (_listeners.Count - 1, true);
    }

    internal void RemoveListener(Reader reader)
    {
        if (reader.ListenerIndex >= 0)
        {
            var last = _listeners![^1];
            _listeners[last.ListenerIndex = reader.ListenerIndex] = last;
            _listeners.RemoveAt(_listeners.Count - 1);
            reader.ListenerIndex = -1;
        }
    }

    /// <summary>Refuses a tick that does not come from the producer's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CheckProducerIsTicking()
    {
        if (Engine.Running != _producerId)
        {
            throw OutsideTick();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void Stamp()
    {
        var engine = Engine;
        (LastCycle, LastTime) = (engine.Cycle, engine.Now);
        TickCount++;
        _queue.Ready |= _nearBits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void WakeOthers()
    {
        foreach (ref var far in _farBits.AsSpan())
        {
            if (far.Bits != 0)
            {
                _queue.Wake(far.Word, far.Bits);
            }
        }

        foreach (var listener in CollectionsMarshal.AsSpan(_listeners))
        {
            listener.Notify();
        }
    }

    private ref ulong BitsFor(int word)
    {
        // A source ticks while its queue is idle, and a sub-graph's queue must then be told.
        if (Producer is SourceNode ? word == 0 && Producer.Scope.Subgraph is null : word == Producer.Position / RunQueue.WordSize)
        {
            return ref _nearBits;
        }

        // Readers are attached in the queue's order, so a new word is always the last.
        HasMoreToDo = true;
        if (_farBits.Length == 0 || _farBits[^1].Word < word)
        {
            _farBits = [.. _farBits, (word, 0)];
        }

        return ref _farBits[Array.FindLastIndex(_farBits, far => far.Word == word)].Bits;
    }

    private InvalidOperationException OutsideTick() => new($"The output '{OutputName}' of '{Producer.Path}' can only tick in that node's OnTick. To tick at the start, set an alarm.");
}
