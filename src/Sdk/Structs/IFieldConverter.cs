namespace Tickwire;

/// <summary>Lets a struct have a field of a foreign type, by turning it into a supported type and back. It serves every format.</summary>
/// <typeparam name="TValue">The foreign type.</typeparam>
/// <typeparam name="TWire">The supported type that stands for it.</typeparam>
public interface IFieldConverter<TValue, TWire>
{
    /// <summary>Converts a value that is to be written.</summary>
    /// <param name="value">The value, which is not null.</param>
    /// <returns>What to write.</returns>
    static abstract TWire ToWire(TValue value);

    /// <summary>Converts what was read. An exception becomes a <see cref="WireFormatException"/>.</summary>
    /// <param name="wire">What was read.</param>
    /// <returns>The value.</returns>
    static abstract TValue FromWire(TWire wire);
}
