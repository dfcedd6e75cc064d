using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Analyzers.WireLock;

/// <summary>Reads the text of a lock. It stops at the first fault, since part of a lock would let breaks pass.</summary>
internal sealed class LockReader
{
    private readonly Layout _layout = new();
    private Action<LockLine> _readMember = line => line.End();
    private bool _hasFormat;
    private bool _hasEnded;

    public static (Layout? Layout, Diagnostic? Fault) Read(string path, SourceText text)
    {
        var reader = new LockReader();
        var last = Location.Create(path, default, default);
        foreach (var row in text.Lines)
        {
            var line = new LockLine(row.ToString(), Location.Create(path, row.Span, text.Lines.GetLinePositionSpan(row.Span)));
            if (line.IsDone)
            {
                continue;
            }

            last = line.Where;
            reader.Read(line);
            line.End();
            if (line.Fault is { } fault)
            {
                return (null, Diagnostic.Create(LockRules.Unreadable, last, fault));
            }
        }

        string cause = reader._hasFormat ? "it stops before its last line, 'end'" : "it is empty";
        return reader._hasEnded ? (reader._layout, null) : (null, Diagnostic.Create(LockRules.Unreadable, last, cause));
    }

    private void Read(LockLine line)
    {
        if (!_hasFormat)
        {
            ReadFormat(line);
        }
        else if (_hasEnded)
        {
            line.Fail("nothing may follow 'end'");
        }
        else if (line.Take("end"))
        {
            _hasEnded = true;
        }
        else if (line.Take("struct"))
        {
            var type = new StructLayout(line.Word("a name"), line.Where);
            Add(_layout.Structs, type.Name, type, line);
            _readMember = member => ReadStructMember(type, member);
        }
        else if (line.Take("enum"))
        {
            var type = new EnumLayout(line.Word("a name"), line.Word("a type"), line.Where);
            Add(_layout.Enums, type.Name, type, line);
            _readMember = member => ReadEnumValue(type, member);
        }
        else if (line.Take("schema"))
        {
            var schema = new SchemaLayout(line.Word("a name"), line.Word("a kind"), line.Take("key") ? line.Number("an API key") : null, line.Range("versions"), line.Range("flexible"), line.Where);
            Add(_layout.Schemas, schema.Name, schema, line);
            _readMember = member => ReadSchemaMember(schema, schema.Root, member);
        }
        else
        {
            _readMember(line);
        }
    }

    private void ReadFormat(LockLine line)
    {
        _hasFormat = true;
        if (!line.Take("format"))
        {
            line.Fail($"it must start with 'format {LockWriter.Format}'");
        }
        else if (line.Number("the number of a format") is var format and not LockWriter.Format)
        {
            line.Fail(format > LockWriter.Format ? $"it has format {format}, which needs a newer Tickwire; this one reads format {LockWriter.Format}" : $"there is no format {format}");
        }
    }

    private static void ReadStructMember(StructLayout type, LockLine line)
    {
        if (line.Take("subtype"))
        {
            type.Subtypes.Add(new SubtypeLayout(line.Quoted("a name"), line.Word("a type"), line.Where));
        }
        else if ((line.Take("field") ? type.Fields : line.Take("retired") ? type.Retired : null) is { } fields)
        {
            var field = new FieldLayout(line.Number("a tag"), line.Word("a name"), line.Word("a type"), line.Take("json") ? line.Quoted("a name") : null, line.Take("required"), line.Where);
            if (type.Fields.Concat(type.Retired).Any(other => other.Tag == field.Tag))
            {
                line.Fail($"'{type.Name}' has tag {field.Tag} twice");
            }

            fields.Add(field);
        }
    }

    private static void ReadEnumValue(EnumLayout type, LockLine line)
    {
        if (line.Take("value"))
        {
            type.Values.Add(new EnumValue(Number: line.SignedNumber("a number"), Name: line.Quoted("a name"), Where: line.Where));
        }
    }

    private void ReadSchemaMember(SchemaLayout schema, SchemaStruct owner, LockLine line)
    {
        if (line.Take("nested"))
        {
            var nested = new SchemaStruct();
            Add(schema.Nested, line.Word("a name"), nested, line);
            _readMember = member => ReadSchemaMember(schema, nested, member);
        }
        else if (line.Take("retired"))
        {
            Add(owner.Retired, line.Number("a tag"), line.Word("a name"), line);
        }
        else if (line.Take("field"))
        {
            var field = new SchemaField(line.Word("a name"), line.Word("a type"), line.Range("versions"), line.Where)
            {
                Nullable = line.OptionalRange("nullable"),
                Compact = line.OptionalRange("compact"),
                Tagged = line.OptionalRange("tagged"),
                Tag = line.Take("tag") ? line.Number("a tag") : null,
                Default = line.Take("default") ? line.Quoted("a value") : null,
            };
            if (owner.Find(field.Name) is not null || field.Tagged.IsEmpty != field.Tag is null)
            {
                line.Fail(owner.Find(field.Name) is null ? "'tagged' and 'tag' go together" : $"'{field.Name}' is recorded twice");
            }

            owner.Fields.Add(field);
        }
    }

    private static void Add<TKey, TValue>(SortedDictionary<TKey, TValue> entries, TKey key, TValue value, LockLine line)
    {
        if (entries.ContainsKey(key))
        {
            line.Fail($"'{key}' is recorded twice");
        }

        entries[key] = value;
    }
}
