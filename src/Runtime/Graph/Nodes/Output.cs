using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>A node's output.</summary>
/// <typeparam name="T">The values.</typeparam>
public readonly struct Output<T>
{
    private readonly Edge<T> _edge;

    internal Output(Edge<T> edge) => _edge = edge;

    /// <summary>Ticks a value.</summary>
    /// <exception cref="InvalidOperationException">It has ticked in this cycle already, or the node is not in its <c>OnTick</c>.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Emit(T value) => _edge.Emit(value);
}
