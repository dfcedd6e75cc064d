using System.Diagnostics.CodeAnalysis;

namespace Tickwire.Graph;

/// <summary>A node's input of a <see cref="DynamicBasket{TKey, T}"/>. A key that is removed can still be read in that cycle.</summary>
/// <typeparam name="TKey">The keys.</typeparam>
/// <typeparam name="T">The values.</typeparam>
public sealed class DynamicInput<TKey, T>
    where TKey : notnull
{
    private readonly DynamicBasket<TKey, T> _basket;
    private readonly Reader _reader;

    internal DynamicInput(DynamicBasket<TKey, T> basket, Reader reader) => (_basket, _reader) = (basket, reader);

    /// <summary>Whether a member has ticked, or has been removed, in this cycle.</summary>
    public bool Ticked => _basket.HasTicked;

    /// <summary>The keys that it has now.</summary>
    public IReadOnlyCollection<TKey> Keys => _basket.Members.Keys;

    /// <summary>The keys that are new in this cycle. Each has ticked too.</summary>
    public ReadOnlySpan<TKey> AddedKeys => _basket.AddedKeys;

    /// <summary>The members that have ticked in this cycle, in the order in which they did.</summary>
    public ReadOnlySpan<TKey> TickedKeys => _basket.TickedKeys;

    /// <summary>The keys that go at the end of this cycle.</summary>
    public ReadOnlySpan<TKey> RemovedKeys => _basket.RemovedKeys;

    /// <summary>Gives a member's last value.</summary>
    /// <exception cref="KeyNotFoundException">None has the key.</exception>
    public T this[TKey key] => _basket.Members[key].Latest;

    /// <summary>Finds a member's last value, if one has the key.</summary>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out T value)
    {
        value = _basket.Members.TryGetValue(key, out var member) ? member.Latest : default;
        return member is not null;
    }

    /// <inheritdoc cref="Input.MakePassive"/>
    public void MakePassive() => _reader.SetActive(false);

    /// <inheritdoc cref="Input.MakeActive"/>
    public void MakeActive() => _reader.SetActive(true);
}
