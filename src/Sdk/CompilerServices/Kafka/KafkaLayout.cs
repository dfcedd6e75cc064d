using System.Globalization;

namespace Tickwire.CompilerServices;

/// <summary>
/// The fields of a message or of a struct in it, as data. JSON is converted to and from bytes by walking this, because
/// generated JSON code would add a third to the time that schemas take to compile, for a format where speed matters least.
/// </summary>
internal sealed class KafkaLayout
{
    public List<KafkaFieldLayout> Fields { get; } = [];

    /// <summary>Reads the generator's text: for each struct, innermost first and the message last, its name and then an indented line for each field.</summary>
    public static KafkaLayout Parse(string text)
    {
        var structs = new Dictionary<string, KafkaLayout>();
        var current = new KafkaLayout();
        foreach (string line in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (line[0] == ' ')
            {
                current.Fields.Add(KafkaFieldLayout.Parse(line, structs));
            }
            else
            {
                structs[line] = current = new KafkaLayout();
            }
        }

        return current;
    }
}

/// <summary>One field of a <see cref="KafkaLayout"/>.</summary>
internal sealed record KafkaFieldLayout(string JsonName, string Type, bool IsArray, KafkaLayout? Struct)
{
    /// <summary>The versions in which it lies among the untagged fields.</summary>
    public KafkaVersionRange Inline { get; private init; }

    public KafkaVersionRange Tagged { get; private init; }

    public KafkaVersionRange Nullable { get; private init; }

    public KafkaVersionRange Compact { get; private init; }

    public int Tag { get; private init; }

    public bool IsIgnorable { get; private init; }

    /// <summary>The size of a value or of an item, or 0 if it varies.</summary>
    public int Size => Type switch
    {
        "bool" or "int8" => 1,
        "int16" or "uint16" => 2,
        "int32" or "uint32" => 4,
        "int64" or "float64" => 8,
        "uuid" => 16,
        _ => 0,
    };

    /// <summary>Reads a line such as <c>topics []Topic inline=0+ compact=9+ ignorable</c>.</summary>
    public static KafkaFieldLayout Parse(string line, Dictionary<string, KafkaLayout> structs)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var settings = words.Skip(2).Select(word => word.Split('=')).ToDictionary(pair => pair[0], pair => pair[^1]);
        string type = words[1].TrimStart('[', ']');
        return new KafkaFieldLayout(words[0], type, IsArray: type != words[1], char.IsUpper(type[0]) ? structs[type] : null)
        {
            Inline = Range("inline"),
            Tagged = Range("tagged"),
            Nullable = Range("nullable"),
            Compact = Range("compact"),
            Tag = int.Parse(settings.GetValueOrDefault("tag", "-1"), CultureInfo.InvariantCulture),
            IsIgnorable = settings.ContainsKey("ignorable"),
        };

        KafkaVersionRange Range(string key)
        {
            if (!settings.TryGetValue(key, out string? text))
            {
                return KafkaVersionRange.None;
            }

            short[] ends = [.. text.TrimEnd('+').Split('-').Select(end => short.Parse(end, CultureInfo.InvariantCulture))];
            return new KafkaVersionRange(ends[0], text[^1] == '+' ? short.MaxValue : ends[^1]);
        }
    }
}
