using System.Text;
using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>
/// Writes a dictionary as the lines that the runtime's <c>FixSchema</c> validates by. They hold only letters, digits and a little
/// punctuation, since every name and value is escaped as in a URL. Parts are numbered from 0, and "!" marks what is required.
/// </summary>
internal static class SchemaText
{
    public static IEnumerable<string> Lines(FixDictionary dictionary)
    {
        yield return Escape(dictionary.BeginString);

        // Where a tag has two names, the one that messages use counts.
        var used = new HashSet<FixField?>(dictionary.Parts.SelectMany(part => part.Members).Select(member => member.Field));
        foreach (var field in dictionary.Fields.GroupBy(field => field.Tag).Select(same => same.FirstOrDefault(used.Contains) ?? same.First()))
        {
            var values = field.AllowsOtherValues || field.Kind is not (FixKind.Text or FixKind.Char or FixKind.Integer) ? [] : field.Values;
            yield return string.Join(" ", [$"field {field.Tag} {Escape(field.Name)} {field.Kind} {field.Format}", .. values.Select(value => Escape(value.Code))]);
        }

        var numbers = new Dictionary<FixPart, int>();
        foreach (var part in dictionary.Parts)
        {
            var members = part.Members.Select(member => Describe(member, numbers) + (member.IsRequired ? "!" : ""));
            yield return string.Join(" ", [part.Kind == PartKind.Message ? $"message {Escape(part.MsgType)} {Escape(part.Name)}" : "part", .. members]);
            if (part.Kind != PartKind.Message)
            {
                numbers[part] = numbers.Count;
            }
        }
    }

    private static string Describe(FixMember member, Dictionary<FixPart, int> numbers) => member.Kind switch
    {
        FixKind.Component => $"c:{numbers[member.Inner!]}",
        FixKind.Group => $"g:{member.Field!.Tag}:{numbers[member.Inner!]}",
        FixKind.Data => $"d:{member.Field!.Tag}:{member.LengthTag}",
        _ => $"{member.Field!.Tag}",
    };

    // Uri.EscapeDataString refuses long text and half a surrogate pair on .NET Framework, where Visual Studio runs generators.
    private static string Escape(string text) =>
        string.Concat(Encoding.UTF8.GetBytes(text).Select(next => next < 0x80 && (char.IsLetterOrDigit((char)next) || next == '.') ? $"{(char)next}" : $"%{next:X2}"));
}
