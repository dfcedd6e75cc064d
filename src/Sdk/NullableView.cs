namespace Tickwire;

/// <summary>An item of a <see cref="ListView{T}"/> that may be null.</summary>
/// <typeparam name="T">What the item is when it is not null.</typeparam>
public readonly ref struct NullableView<T>
    where T : allows ref struct
{
    private readonly T _value;

    internal NullableView(T value)
    {
        _value = value;
        HasValue = true;
    }

    /// <summary>Whether the item is not null.</summary>
    public bool HasValue { get; }

    /// <summary>The item.</summary>
    /// <exception cref="InvalidOperationException">The item is null.</exception>
    public T Value => HasValue ? _value : throw new InvalidOperationException("The item is null.");
}
