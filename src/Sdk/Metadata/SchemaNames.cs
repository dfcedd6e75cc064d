using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tickwire;

/// <summary>Hands out names that any schema language takes: ASCII letters and digits, with a capital first, and each once.</summary>
internal sealed class SchemaNames
{
    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly HashSet<string> _taken = [];

    public static string ToText(JsonNode schema) => schema.ToJsonString(Readable);

    public string Take(string wanted)
    {
        string name = string.Concat(wanted.Where(char.IsAsciiLetterOrDigit));
        name = name.Length > 0 && char.IsAsciiLetter(name[0]) ? char.ToUpperInvariant(name[0]) + name[1..] : "Field" + name;
        string free = name;
        for (int suffix = 2; !_taken.Add(free); suffix++)
        {
            free = $"{name}{suffix}";
        }

        return free;
    }
}
