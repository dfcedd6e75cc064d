using System.Text;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>Takes some fields out of a record's JSON in one pass, as sortable text.</summary>
internal sealed class CellReader
{
    private const int LongestOnStack = 128;

    private readonly Step _root = new([]);
    private readonly int _count;

    /// <param name="paths">The fields, each once.</param>
    public CellReader(IReadOnlyList<FieldPath> paths)
    {
        _count = paths.Count;
        foreach (var (cell, path) in paths.Index())
        {
            var last = path.Steps.Aggregate(_root, (step, name) => step.Child(Encoding.UTF8.GetBytes(name)));
            (last.Cell, last.Kind) = (cell, path.Kind);
        }
    }

    /// <summary>Gives a cell for each field, which is null where that is unset or null.</summary>
    public string?[] Read(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = JsonFormat.MaxDepth });
        var (cells, left) = (new string?[_count], _count);
        reader.Read();
        ReadObject(ref reader, _root, cells, ref left);
        return cells;
    }

    private static void ReadObject(ref Utf8JsonReader reader, Step owner, string?[] cells, ref int left)
    {
        while (left > 0 && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var step = owner.Find(ref reader);
            reader.Read();
            if (step is not null && reader.TokenType == JsonTokenType.StartObject)
            {
                ReadObject(ref reader, step, cells, ref left);
            }
            else if (step is { Cell: >= 0 } && reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.Null))
            {
                cells[step.Cell] = ReadCell(ref reader, step.Kind);
                left--;
            }
            else
            {
                reader.Skip();
            }
        }
    }

    private static string? ReadCell(ref Utf8JsonReader reader, ValueKind kind)
    {
        bool isString = reader.TokenType == JsonTokenType.String;
        Span<char> small = stackalloc char[LongestOnStack];
        var text = reader.ValueSpan.Length <= small.Length ? small : new char[reader.ValueSpan.Length];
        return SortableText.Of(kind, text[..(reader.ValueIsEscaped ? reader.CopyString(text) : Encoding.UTF8.GetChars(reader.ValueSpan, text))], isString);
    }

    private sealed class Step(byte[] name)
    {
        private readonly List<Step> _children = [];

        public int Cell { get; set; } = -1;

        public ValueKind Kind { get; set; }

        private byte[] Name => name;

        public Step Child(byte[] childName)
        {
            if (_children.Find(child => child.Name.SequenceEqual(childName)) is not { } found)
            {
                _children.Add(found = new Step(childName));
            }

            return found;
        }

        public Step? Find(ref Utf8JsonReader reader)
        {
            foreach (var child in _children)
            {
                if (reader.ValueTextEquals(child.Name))
                {
                    return child;
                }
            }

            return null;
        }
    }
}
