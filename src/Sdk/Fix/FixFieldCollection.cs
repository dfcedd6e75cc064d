using System.Collections;
using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire;

/// <summary>The FIX fields that a message or an entry does not declare, in the order in which they came. A tag may be there more than once.</summary>
public sealed class FixFieldCollection : IReadOnlyCollection<UnknownField>
{
    private readonly UnknownFieldCollection _owner;

    internal FixFieldCollection(UnknownFieldCollection? owner) => _owner = owner ?? new();

    /// <summary>The number of fields.</summary>
    public int Count => Records().Count(record => !record.IsPlace);

    /// <summary>Gives the text of the first field that has a tag.</summary>
    /// <param name="tag">The tag.</param>
    /// <param name="options">The settings that name the encoding, or null for Latin-1.</param>
    /// <returns>The text, or null if there is no such field.</returns>
    public string? Find(int tag, CodecOptions? options = null) =>
        this.Where(field => field.Tag == tag).Select(field => FixText.EncodingOf(options is { FixTextIsUtf8: true }).GetString(field.Data.Span)).FirstOrDefault();

    /// <summary>Adds a field, which is written after the declared ones.</summary>
    /// <param name="tag">The tag.</param>
    /// <param name="text">The value, which must be Latin-1. Give other text as bytes.</param>
    public void Add(int tag, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Add(tag, text.Any(next => next > '\xFF') ? throw new ArgumentException("The text is not Latin-1. Give it as bytes.", nameof(text)) : Encoding.Latin1.GetBytes(text));
    }

    /// <summary>Adds a field, which is written after the declared ones.</summary>
    /// <param name="tag">The tag.</param>
    /// <param name="value">The value. It is copied.</param>
    public void Add(int tag, ReadOnlySpan<byte> value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tag);

        var records = Records().ToList();
        bool isAtEnd = records.FindLast(record => record.IsPlace) is { IsPlace: true, Tag: KeptFields.AfterAll };
        Store([.. records, .. isAtEnd ? [] : new[] { new Record(KeptFields.AfterAll, default, IsPlace: true) }, new Record(tag, value.ToArray(), IsPlace: false)]);
    }

    /// <summary>Removes every field that has a tag.</summary>
    /// <param name="tag">The tag.</param>
    /// <returns>Whether there was one.</returns>
    public bool Remove(int tag)
    {
        var records = Records().ToList();
        bool found = records.RemoveAll(record => !record.IsPlace && record.Tag == tag) > 0;
        Store(records);
        return found;
    }

    /// <summary>Removes every field.</summary>
    public void Clear() => _owner.Remove(KeptFields.Tag);

    /// <inheritdoc/>
    public IEnumerator<UnknownField> GetEnumerator() => Records().Where(record => !record.IsPlace).Select(record => new UnknownField(record.Tag, record.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Takes the fields of another collection, in place of those here that have their tags.</summary>
    internal void UpdateFrom(FixFieldCollection other)
    {
        var tags = other.Select(field => field.Tag).ToHashSet();
        var kept = Records().Where(record => record.IsPlace || !tags.Contains(record.Tag)).ToList();
        Store([.. kept.Take(kept.FindLastIndex(record => !record.IsPlace) + 1), .. other.Records()]);
    }

    private IEnumerable<Record> Records()
    {
        var bytes = KeptFields.Of(_owner);
        for (int position = 0; KeptFields.TryRead(bytes.Span, ref position, out var field);)
        {
            yield return new Record(field.Tag, bytes[(position - field.Value.Length)..position], field.IsPlace);
        }
    }

    private void Store(List<Record> records)
    {
        var builder = default(KeptFieldsBuilder);
        foreach (var record in records)
        {
            if (record.IsPlace)
            {
                builder.AddPlace(record.Tag);
            }
            else
            {
                builder.Add(record.Tag, record.Value.Span);
            }
        }

        var owner = _owner;
        Clear();
        builder.MoveTo(ref owner, default);
        builder.Release();
    }

    private readonly record struct Record(int Tag, ReadOnlyMemory<byte> Value, bool IsPlace);
}
