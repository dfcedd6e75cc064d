using System.Numerics;

namespace Tickwire.Graph;

/// <summary>Comparison and logic on edges. Two edges give a tick when either ticks and both are valid.</summary>
/// <remarks><c>==</c> still compares the edges themselves, so that they can be keys and be checked for null.</remarks>
public static class Comparisons
{
    extension<T>(Edge<T>)
        where T : IComparisonOperators<T, T, bool>
    {
        /// <summary>Ticks whether the left is greater.</summary>
        public static Edge<bool> operator >(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => a > b, "Greater");

        /// <summary>Ticks whether the left is greater.</summary>
        public static Edge<bool> operator >(Edge<T> left, T right) => left.Map(a => a > right, "Greater");

        /// <summary>Ticks whether the left is greater.</summary>
        public static Edge<bool> operator >(T left, Edge<T> right) => right.Map(b => left > b, "Greater");

        /// <summary>Ticks whether the left is less.</summary>
        public static Edge<bool> operator <(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => a < b, "Less");

        /// <summary>Ticks whether the left is less.</summary>
        public static Edge<bool> operator <(Edge<T> left, T right) => left.Map(a => a < right, "Less");

        /// <summary>Ticks whether the left is less.</summary>
        public static Edge<bool> operator <(T left, Edge<T> right) => right.Map(b => left < b, "Less");

        /// <summary>Ticks whether the left is no less.</summary>
        public static Edge<bool> operator >=(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => a >= b, "GreaterOrEqual");

        /// <summary>Ticks whether the left is no less.</summary>
        public static Edge<bool> operator >=(Edge<T> left, T right) => left.Map(a => a >= right, "GreaterOrEqual");

        /// <summary>Ticks whether the left is no less.</summary>
        public static Edge<bool> operator >=(T left, Edge<T> right) => right.Map(b => left >= b, "GreaterOrEqual");

        /// <summary>Ticks whether the left is no greater.</summary>
        public static Edge<bool> operator <=(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => a <= b, "LessOrEqual");

        /// <summary>Ticks whether the left is no greater.</summary>
        public static Edge<bool> operator <=(Edge<T> left, T right) => left.Map(a => a <= right, "LessOrEqual");

        /// <summary>Ticks whether the left is no greater.</summary>
        public static Edge<bool> operator <=(T left, Edge<T> right) => right.Map(b => left <= b, "LessOrEqual");
    }

    extension(Edge<bool>)
    {
        /// <summary>Ticks whether both are true.</summary>
        public static Edge<bool> operator &(Edge<bool> left, Edge<bool> right) => left.Pair(right, static (a, b) => a && b, "And");

        /// <summary>Ticks whether either is true.</summary>
        public static Edge<bool> operator |(Edge<bool> left, Edge<bool> right) => left.Pair(right, static (a, b) => a || b, "Or");

        /// <summary>Ticks the opposite.</summary>
        public static Edge<bool> operator !(Edge<bool> edge) => edge.Map(static value => !value, "Not");
    }

    /// <summary>Ticks whether two edges' values are equal, by their type's <c>Equals</c>.</summary>
    public static Edge<bool> EqualTo<T>(this Edge<T> left, Edge<T> right) => left.Pair(right, EqualityComparer<T>.Default.Equals, "EqualTo");

    /// <summary>Ticks whether each value equals a constant, by its type's <c>Equals</c>.</summary>
    public static Edge<bool> EqualTo<T>(this Edge<T> left, T right) => left.Map(value => EqualityComparer<T>.Default.Equals(value, right), "EqualTo");
}
