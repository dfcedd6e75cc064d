using System.Numerics;

namespace Tickwire.Graph;

/// <summary>Arithmetic on edges. Two edges give a tick when either ticks and both are valid. An overflow fails the run.</summary>
public static class Arithmetic
{
    extension<T>(Edge<T>)
        where T : IAdditionOperators<T, T, T>
    {
        /// <summary>Adds two edges.</summary>
        public static Edge<T> operator +(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => checked(a + b), "Add");

        /// <summary>Adds a constant.</summary>
        public static Edge<T> operator +(Edge<T> left, T right) => left.Map(a => checked(a + right), "Add");

        /// <summary>Adds to a constant.</summary>
        public static Edge<T> operator +(T left, Edge<T> right) => right.Map(b => checked(left + b), "Add");
    }

    extension<T>(Edge<T>)
        where T : ISubtractionOperators<T, T, T>
    {
        /// <summary>Subtracts an edge.</summary>
        public static Edge<T> operator -(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => checked(a - b), "Subtract");

        /// <summary>Subtracts a constant.</summary>
        public static Edge<T> operator -(Edge<T> left, T right) => left.Map(a => checked(a - right), "Subtract");

        /// <summary>Subtracts from a constant.</summary>
        public static Edge<T> operator -(T left, Edge<T> right) => right.Map(b => checked(left - b), "Subtract");
    }

    extension<T>(Edge<T>)
        where T : IMultiplyOperators<T, T, T>
    {
        /// <summary>Multiplies two edges.</summary>
        public static Edge<T> operator *(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => checked(a * b), "Multiply");

        /// <summary>Multiplies by a constant.</summary>
        public static Edge<T> operator *(Edge<T> left, T right) => left.Map(a => checked(a * right), "Multiply");

        /// <summary>Multiplies a constant.</summary>
        public static Edge<T> operator *(T left, Edge<T> right) => right.Map(b => checked(left * b), "Multiply");
    }

    extension<T>(Edge<T>)
        where T : IDivisionOperators<T, T, T>
    {
        /// <summary>Divides by an edge.</summary>
        public static Edge<T> operator /(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => checked(a / b), "Divide");

        /// <summary>Divides by a constant.</summary>
        public static Edge<T> operator /(Edge<T> left, T right) => left.Map(a => checked(a / right), "Divide");

        /// <summary>Divides a constant.</summary>
        public static Edge<T> operator /(T left, Edge<T> right) => right.Map(b => checked(left / b), "Divide");
    }

    extension<T>(Edge<T>)
        where T : IModulusOperators<T, T, T>
    {
        /// <summary>Gives the remainder by an edge.</summary>
        public static Edge<T> operator %(Edge<T> left, Edge<T> right) => left.Pair(right, static (a, b) => a % b, "Remainder");

        /// <summary>Gives the remainder by a constant.</summary>
        public static Edge<T> operator %(Edge<T> left, T right) => left.Map(a => a % right, "Remainder");

        /// <summary>Gives a constant's remainder.</summary>
        public static Edge<T> operator %(T left, Edge<T> right) => right.Map(b => left % b, "Remainder");
    }

    extension<T>(Edge<T>)
        where T : IUnaryNegationOperators<T, T>
    {
        /// <summary>Negates an edge.</summary>
        public static Edge<T> operator -(Edge<T> edge) => edge.Map(static value => checked(-value), "Negate");
    }

    /// <summary>Ticks the running total.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="start">What the total begins from.</param>
    public static Edge<T> Accum<T>(this Edge<T> edge, T start = default)
        where T : struct, IAdditionOperators<T, T, T> => edge.Fold(start, static (total, value) => checked(total + value), "Accum");

    /// <summary>Ticks 1, 2, 3 and so on, once for each tick.</summary>
    public static Edge<long> Count<T>(this Edge<T> edge) => edge.Fold(0L, static (count, _) => count + 1, "Count");

    /// <summary>Ticks the greater of two edges' values.</summary>
    public static Edge<T> Max<T>(this Edge<T> left, Edge<T> right)
        where T : INumber<T> => left.Pair(right, T.Max, "Max");

    /// <summary>Ticks the lesser of two edges' values.</summary>
    public static Edge<T> Min<T>(this Edge<T> left, Edge<T> right)
        where T : INumber<T> => left.Pair(right, T.Min, "Min");

    /// <summary>Ticks the greater of each value and a constant.</summary>
    public static Edge<T> Max<T>(this Edge<T> left, T right)
        where T : INumber<T> => left.Map(a => T.Max(a, right), "Max");

    /// <summary>Ticks the lesser of each value and a constant.</summary>
    public static Edge<T> Min<T>(this Edge<T> left, T right)
        where T : INumber<T> => left.Map(a => T.Min(a, right), "Min");

    /// <summary>Ticks each value's magnitude.</summary>
    public static Edge<T> Abs<T>(this Edge<T> edge)
        where T : INumberBase<T> => edge.Map(T.Abs, "Abs");

    /// <summary>Converts each value to a <see cref="double"/>.</summary>
    public static Edge<double> ToDouble<T>(this Edge<T> edge)
        where T : INumberBase<T> => edge as Edge<double> ?? edge.Map(double.CreateChecked, "ToDouble");

    /// <summary>Converts each value to a <see cref="decimal"/>.</summary>
    public static Edge<decimal> ToDecimal<T>(this Edge<T> edge)
        where T : INumberBase<T> => edge as Edge<decimal> ?? edge.Map(decimal.CreateChecked, "ToDecimal");
}
