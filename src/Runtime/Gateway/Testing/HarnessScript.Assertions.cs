using System.Collections;
using System.Runtime.CompilerServices;

namespace Tickwire.Gateway;

public sealed partial class HarnessScript
{
    /// <summary>Asserts how often a channel has ticked.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="count">How often. The default is at least once.</param>
    public void AssertTicked<TValue>(IChannelEdge<TValue> channel, int? count = null) => CheckAll(channel, ticks =>
        (count is null ? ticks.Count > 0 : ticks.Count == count) ? null : $"expected {HarnessRun.Show(count ?? 1)}{(count is null ? " or more" : "")} tick(s), actual {ticks.Count}");

    /// <summary>Asserts a channel's last value. Lists are compared item by item.</summary>
    public void AssertEqual<TValue>(IChannelEdge<TValue> channel, TValue expected) => CheckLast(channel, HarnessRun.Show(expected), last => Differ(expected, last));

    /// <summary>Asserts a field of a channel's last value.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="field">Gives the field.</param>
    /// <param name="expected">Its value.</param>
    /// <param name="code">The compiler gives this, to name the field.</param>
    public void AssertAttrEqual<TValue, TField>(IChannelEdge<TValue> channel, Func<TValue, TField> field, TField expected, [CallerArgumentExpression(nameof(field))] string? code = null) =>
        CheckLast(channel, HarnessRun.Show(expected), last => Differ(expected, field(last)) is { } fault ? $"for {code}, {fault}" : null);

    /// <summary>Asserts several fields of a channel's last record: those that are set in another.</summary>
    public void AssertAttrsEqual<T>(IChannelEdge<T> channel, T expected)
        where T : IStruct<T>
    {
        ArgumentNullException.ThrowIfNull(expected);
        var fields = expected.GetMetadata().Fields.Where(field => field.TryGetValue(expected, out _)).ToList();
        if (fields.Count == 0)
        {
            throw new ArgumentException("It has no field set, so the assertion could not fail.", nameof(expected));
        }

        CheckLast(channel, HarnessRun.Show(expected), last => !expected.GetType().IsInstanceOfType(last) ? Differ(expected, last)
            : fields.Select(field => FieldDiffers(field, expected, last)).OfType<string>().ToList() is [_, ..] faults ? string.Join("; ", faults) : null);
    }

    /// <summary>Asserts that a channel's last value is of a type, or of one derived from it.</summary>
    public void AssertType<TValue>(IChannelEdge<TValue> channel, Type type)
    {
        ArgumentNullException.ThrowIfNull(type);
        CheckLast(channel, $"a {type.Name}", last => type.IsInstanceOfType(last) ? null : $"expected a {type.Name}, actual a {last!.GetType().Name}");
    }

    /// <summary>Asserts the length of a channel's last list.</summary>
    public void AssertLength<T>(IChannelEdge<IReadOnlyList<T>> channel, int length) => CheckLast(channel, $"{length} item(s)", last => last.Count == length ? null : $"expected {length} item(s), actual {last.Count}");

    /// <summary>Passes a channel's last value to assertions of your own, which throw to fail.</summary>
    public void AssertValue<TValue>(IChannelEdge<TValue> channel, Action<TValue> assert) => CheckLast(channel, "a value", last => Apply(assert, last));

    /// <inheritdoc cref="AssertValue{TValue}(IChannelEdge{TValue}, Action{TValue})"/>
    public void AssertValue<TValue>(IChannelEdge<TValue> channel, Func<TValue, Task> assert) => AssertValue(channel, Awaited(assert));

    /// <summary>Asserts that a condition holds for a channel's last value.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="holds">The condition.</param>
    /// <param name="code">The compiler gives this, to show the condition.</param>
    public void AssertValue<TValue>(IChannelEdge<TValue> channel, Func<TValue, bool> holds, [CallerArgumentExpression(nameof(holds))] string? code = null) =>
        CheckLast(channel, code, last => holds(last) ? null : $"expected {code}, actual {HarnessRun.Show(last)}");

    /// <summary>Passes all of a channel's ticks to assertions of your own, which throw to fail.</summary>
    public void AssertTickedValues<TValue>(IChannelEdge<TValue> channel, Action<IReadOnlyList<(NanoTime Time, TValue Value)>> assert) => CheckAll(channel, ticks => Apply(assert, ticks));

    /// <inheritdoc cref="AssertTickedValues{TValue}(IChannelEdge{TValue}, Action{IReadOnlyList{ValueTuple{NanoTime, TValue}}})"/>
    public void AssertTickedValues<TValue>(IChannelEdge<TValue> channel, Func<IReadOnlyList<(NanoTime Time, TValue Value)>, Task> assert) => AssertTickedValues(channel, Awaited(assert));

    /// <summary>Asserts that a condition holds for a channel's ticks.</summary>
    /// <inheritdoc cref="AssertValue{TValue}(IChannelEdge{TValue}, Func{TValue, bool}, string)"/>
    public void AssertTickedValues<TValue>(IChannelEdge<TValue> channel, Func<IReadOnlyList<(NanoTime Time, TValue Value)>, bool> holds, [CallerArgumentExpression(nameof(holds))] string? code = null) =>
        CheckAll(channel, ticks => holds(ticks) ? null : $"expected {code}, actual {HarnessRun.Show(ticks)}");

    private static Action<T> Awaited<T>(Func<T, Task> assert) => value => Task.Run(() => assert(value)).GetAwaiter().GetResult();

    private static bool AreEqual(object? left, object? right) => (left, right) switch
    {
        (IDictionary first, IDictionary second) => first.Count == second.Count && first.Keys.Cast<object>().All(key => second.Contains(key) && AreEqual(first[key], second[key])),
        (IEnumerable first and not (string or IStruct), IEnumerable second) => first.Cast<object?>().SequenceEqual(second.Cast<object?>(), EqualityComparer<object?>.Create(AreEqual)),
        _ => Equals(left, right),
    };

    private static string? Differ(object? expected, object? actual) => AreEqual(expected, actual) ? null : $"expected {HarnessRun.Show(expected)}, actual {HarnessRun.Show(actual)}";

    private static string? FieldDiffers(FieldMetadata field, IStruct expected, IStruct actual)
    {
        field.TryGetValue(expected, out object? wanted);
        string? fault = actual.GetMetadata().Find(field.Name) is { } same && same.TryGetValue(actual, out object? value) ? Differ(wanted, value) : $"expected {HarnessRun.Show(wanted)}, actual unset";
        return fault is null ? null : $"for {field.Name}, {fault}";
    }

    private static string? Apply<T>(Action<T> assert, T value)
    {
        if (HarnessRun.IsAsync(assert))
        {
            return "an async assertion would end after the test";
        }

        try
        {
            assert(value);
            return null;
        }
        catch (Exception error)
        {
            throw new HarnessException($"{error.Message}{Environment.NewLine}The assertion was given {HarnessRun.Show(value)}", error);
        }
    }

    private void CheckAll<TValue>(IChannelEdge<TValue> channel, Func<List<(NanoTime Time, TValue Value)>, string?> check, [CallerMemberName] string method = "") =>
        _run.Add(new HarnessStep(Label(channel, method)) { Act = _ => check(_run.Ticks[channel.Lane].ConvertAll(tick => (tick.Time, (TValue)tick.Value))) });

    private void CheckLast<TValue>(IChannelEdge<TValue> channel, string? expected, Func<TValue, string?> check, [CallerMemberName] string method = "") =>
        _run.Add(new HarnessStep(Label(channel, method)) { Act = _ => _run.Ticks[channel.Lane] is [.., var last] ? check((TValue)last.Value) : $"expected {expected}, actual no tick" });
}
