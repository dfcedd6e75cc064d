namespace Tickwire.Graph;

/// <summary>A node's output of a <see cref="DynamicBasket{TKey, T}"/>.</summary>
/// <typeparam name="TKey">The keys.</typeparam>
/// <typeparam name="T">The values.</typeparam>
public sealed class DynamicOutput<TKey, T>
    where TKey : notnull
{
    private readonly DynamicBasket<TKey, T> _basket;

    internal DynamicOutput(DynamicBasket<TKey, T> basket) => _basket = basket;

    /// <summary>Ticks a member, and adds it if its key is new.</summary>
    /// <exception cref="InvalidOperationException">The key has ticked or been removed in this cycle, or the node is not in its <c>OnTick</c>.</exception>
    public void Emit(TKey key, T value)
    {
        _basket.CheckProducerIsTicking();
        _basket.Publish(key, value);
    }

    /// <summary>Removes a member, at the end of this cycle.</summary>
    /// <returns>Whether there was one.</returns>
    public bool Remove(TKey key)
    {
        _basket.CheckProducerIsTicking();
        return _basket.Remove(key);
    }
}
