using System.Collections;
using System.ComponentModel;

namespace Tickwire.CompilerServices;

/// <summary>What every class generated from a Kafka schema shares. Whatever lives here, hundreds of generated classes need not compile.</summary>
/// <typeparam name="TSelf">The generated class.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class KafkaStruct<TSelf> : IEquatable<TSelf>, IHasUnknownFields
    where TSelf : KafkaStruct<TSelf>
{
    /// <summary>The unknown fields, or null if there have never been any.</summary>
#pragma warning disable CA1051 // Generated readers pass it by reference.
    protected UnknownFieldCollection? RawUnknownFields;
#pragma warning restore CA1051

    /// <summary>The tagged fields that the schema does not declare.</summary>
    public UnknownFieldCollection UnknownFields => RawUnknownFields ??= new();

    /// <summary>Gives every field its default, and drops unknown fields.</summary>
    public void Clear()
    {
        RawUnknownFields?.Clear();
        ClearFields();
    }

    /// <summary>Drops the tagged fields that the schema does not declare, at every depth.</summary>
    public void ClearUnknownFields()
    {
        RawUnknownFields?.Clear();
        foreach (object? value in ListFields(out _))
        {
            (value as IHasUnknownFields)?.ClearUnknownFields();
            var items = value as IReadOnlyList<IHasUnknownFields>;
            for (int index = 0; index < items?.Count; index++)
            {
                items[index].ClearUnknownFields();
            }
        }
    }

    /// <summary>Compares every field, and the unknown ones.</summary>
    /// <param name="other">The other value.</param>
    /// <returns>Whether they are equal.</returns>
    public bool Equals(TSelf? other) => other is not null && Bytes.AreEqual(RawUnknownFields, other.RawUnknownFields) && FieldsEqual(other);

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as TSelf);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Hash(ListFields(out _));

    /// <inheritdoc/>
    public override string ToString()
    {
        object?[] values = ListFields(out string names);
        string[] words = names.Split(' ');
        var printer = new ValuePrinter(words[0]);
        for (int index = 0; index < values.Length; index++)
        {
            printer.Add(words[index + 1], values[index]);
        }

        return printer.Finish(RawUnknownFields);
    }

    /// <summary>Gives every declared field its default.</summary>
    protected abstract void ClearFields();

    /// <summary>Compares every declared field.</summary>
    protected abstract bool FieldsEqual(TSelf other);

    /// <summary>Gives the value of every declared field.</summary>
    /// <param name="names">The struct's name and then its fields' names, with spaces between.</param>
    protected abstract object?[] ListFields(out string names);

    private static int Hash(object? value) => value switch
    {
        ReadOnlyMemory<byte> bytes => Bytes.Hash(bytes.Span),
        IList items => items.Cast<object?>().Aggregate(items.Count, (hash, item) => HashCode.Combine(hash, Hash(item))),
        _ => value?.GetHashCode() ?? 0,
    };
}

/// <summary>Any <see cref="KafkaStruct{TSelf}"/>.</summary>
internal interface IHasUnknownFields
{
    void ClearUnknownFields();
}
