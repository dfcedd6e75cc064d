using System.Runtime.CompilerServices;

namespace Tickwire.Graph;

/// <summary>Small nodes from lambdas. Each is named by its code, in errors, diagrams and profiles.</summary>
public static partial class Lambdas
{
    private const int LongestCodeShown = 60;

    /// <summary>Ticks a function of each value.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="function">The function.</param>
    /// <param name="code">The compiler gives this, to name the node.</param>
    public static Edge<TResult> Select<T, TResult>(this Edge<T> edge, Func<T, TResult> function, [CallerArgumentExpression(nameof(function))] string? code = null) =>
        edge.Map(function, NameOf("Select", function, code));

    /// <summary>Ticks the values for which a function is true.</summary>
    /// <inheritdoc cref="Select"/>
    public static Edge<T> Where<T>(this Edge<T> edge, Func<T, bool> function, [CallerArgumentExpression(nameof(function))] string? code = null) =>
        edge.Keep(function, NameOf("Where", function, code));

    /// <summary>Folds each value into a state, and ticks the new state.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="seed">The first state, which does not tick.</param>
    /// <param name="function">Gives the next state.</param>
    /// <param name="code">The compiler gives this, to name the node.</param>
    public static Edge<TState> Scan<T, TState>(this Edge<T> edge, TState seed, Func<TState, T, TState> function, [CallerArgumentExpression(nameof(function))] string? code = null) =>
        edge.Fold(seed, function, NameOf("Scan", function, code));

    /// <summary>Ticks a function of two edges' values, once in each cycle in which either ticks and both are valid.</summary>
    /// <param name="left">One edge.</param>
    /// <param name="right">The other.</param>
    /// <param name="function">The function.</param>
    /// <param name="code">The compiler gives this, to name the node.</param>
    public static Edge<TResult> Combine<TLeft, TRight, TResult>(
        this Edge<TLeft> left, Edge<TRight> right, Func<TLeft, TRight, TResult> function, [CallerArgumentExpression(nameof(function))] string? code = null) =>
        left.Pair(right, function, NameOf("Combine", function, code));

    /// <summary>Names the node that an edge comes from, for errors, diagrams and profiles.</summary>
    /// <returns>The same edge.</returns>
    public static TEdge Named<TEdge>(this TEdge edge, string name)
        where TEdge : Edge
    {
        ArgumentNullException.ThrowIfNull(edge);
        ArgumentException.ThrowIfNullOrEmpty(name);
        edge.Producer.Name = name;
        return edge;
    }

    internal static Edge<TResult> Map<T, TResult>(this Edge<T> edge, Func<T, TResult> function, string name) => new MapStage<T, TResult>(function).Connect(edge, name);

    internal static Edge<T> Keep<T>(this Edge<T> edge, Func<T, bool> function, string name) => new KeepStage<T>(function).Connect(edge, name);

    internal static Edge<TState> Fold<T, TState>(this Edge<T> edge, TState seed, Func<TState, T, TState> function, string name) =>
        new FoldStage<T, TState>(seed, function).Connect(edge, name);

    internal static Edge<TResult> Pair<TLeft, TRight, TResult>(this Edge<TLeft> left, Edge<TRight> right, Func<TLeft, TRight, TResult> function, string name) =>
        new CombineNode<TLeft, TRight, TResult>(function).Connect(left, right).Named(name);

    internal static string NameOf(string kind, Delegate function, string? code)
    {
        ArgumentNullException.ThrowIfNull(function);
        string line = code is null ? "" : string.Join(' ', code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length == 0 ? kind : $"{kind}({(line.Length <= LongestCodeShown ? line : line[..LongestCodeShown] + "...")})";
    }

    private sealed class MapStage<T, TResult>(Func<T, TResult> function) : Stage<T, TResult>
    {
        public override void Accept(T value) => Pass(function(value));
    }

    private sealed class KeepStage<T>(Func<T, bool> function) : Stage<T, T>
    {
        public override void Accept(T value)
        {
            if (function(value))
            {
                Pass(value);
            }
        }
    }

    private sealed class FoldStage<T, TState>(TState state, Func<TState, T, TState> function) : Stage<T, TState>
    {
        public override void Accept(T value) => Pass(state = function(state, value));
    }

    [Node(Name = "Combine")]
    private sealed partial class CombineNode<TLeft, TRight, TResult>(Func<TLeft, TRight, TResult> function)
    {
        private partial Input<TLeft> Left { get; }

        private partial Input<TRight> Right { get; }

        private partial Output<TResult> Out { get; }

        private void OnTick()
        {
            if (Left.IsValid && Right.IsValid)
            {
                Out.Emit(function(Left.Value, Right.Value));
            }
        }
    }
}
