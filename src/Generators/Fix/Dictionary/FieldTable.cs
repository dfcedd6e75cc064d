using System.Globalization;
using Tickwire.CompilerServices;

namespace Tickwire.Generators.Fix;

/// <summary>The <c>fields</c> sections of a dictionary and of its transport.</summary>
internal sealed class FieldTable(List<DictionaryFault> faults)
{
    public const int HighestTag = 9_999_999;

    private readonly Dictionary<string, List<FixField>> _byName = [];

    public List<FixField> All { get; } = [];

    public IReadOnlyCollection<string> Names => _byName.Keys;

    /// <summary>Adds a file's definitions. One that repeats an earlier one adds only its values.</summary>
    public void Add(XmlElement root)
    {
        // Before FIX 4.2, CHAR was the name for any text.
        bool charIsText = (root["major"], root["minor"]) is ("4", "0" or "1");
        foreach (var element in root.Section("fields").Where(element => element.Name == "field" || element["name"] is not null))
        {
            if (element.Name != "field" || element["name"] is not { } name || element["number"] is not { } number)
            {
                faults.Add(new DictionaryFault(element.Place, "each definition in <fields> must be a <field> with a name and a number"));
            }
            else if (!int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int tag) || tag is <= 0 or > HighestTag)
            {
                faults.Add(new DictionaryFault(element.Place, $"the number of '{name}' is '{number}', but tags go from 1 to {HighestTag}"));
                _byName[name] = [];
            }
            else if (element["type"] is not { } type)
            {
                faults.Add(new DictionaryFault(element.Place, $"the field '{name}' has no type"));
                _byName[name] = [];
            }
            else
            {
                Define(element, tag, name, type.ToUpperInvariant().Replace("-", "").Replace("_", ""), charIsText);
            }
        }
    }

    /// <summary>Gives the definitions of a name, preferring those in one file. It gives null for a name that has none, and nothing for one that was reported.</summary>
    public List<FixField>? Find(string name, string path) =>
        _byName.TryGetValue(name, out var fields) ? (fields.Count > 1 && fields.FindAll(field => field.Place.Path == path) is [_, ..] own ? own : fields) : null;

    private static (FixKind, FixFormat) TypeOf(string type) => type switch
    {
        "CHAR" => (FixKind.Char, FixFormat.Any),
        "BOOLEAN" => (FixKind.Boolean, FixFormat.Any),
        "INT" or "LONG" => (FixKind.Integer, FixFormat.Any),
        "LENGTH" or "NUMINGROUP" or "SEQNUM" or "TAGNUM" => (FixKind.Integer, FixFormat.NotNegative),
        "DAYOFMONTH" => (FixKind.Integer, FixFormat.DayOfMonth),
        "FLOAT" or "QTY" or "QUANTITY" or "PRICE" or "PRICEOFFSET" or "AMT" or "PERCENTAGE" => (FixKind.Decimal, FixFormat.Any),
        "UTCDATE" or "UTCDATEONLY" or "LOCALMKTDATE" or "DATE" => (FixKind.Date, FixFormat.Any),
        "UTCTIMEONLY" or "LOCALMKTTIME" => (FixKind.Time, FixFormat.Any),
        "UTCTIMESTAMP" or "TIME" => (FixKind.Timestamp, FixFormat.Any),
        "DATA" or "XMLDATA" => (FixKind.Data, FixFormat.Any),
        "MONTHYEAR" => (FixKind.Text, FixFormat.MonthYear),
        "TZTIMEONLY" => (FixKind.Text, FixFormat.ZonedTime),
        "TZTIMESTAMP" => (FixKind.Text, FixFormat.ZonedTimestamp),
        "MULTIPLEVALUESTRING" or "MULTIPLESTRINGVALUE" or "MULTIPLECHARVALUE" => (FixKind.Text, FixFormat.Multiple),

        // As in QuickFIX, a type of the venue's own is text, which loses nothing.
        _ => (FixKind.Text, FixFormat.Any),
    };

    private static bool Fits(FixKind kind, string code) => kind switch
    {
        FixKind.Char => code is [>= ' ' and <= '\xFF'],
        FixKind.Boolean => code is "Y" or "N",
        FixKind.Integer => long.TryParse(code, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) && number.ToString(CultureInfo.InvariantCulture) == code,
        _ => true,
    };

    private void Define(XmlElement element, int tag, string name, string type, bool charIsText)
    {
        var named = _byName.TryGetValue(name, out var earlier) ? earlier : _byName[name] = [];
        if (named.Find(other => other.Tag == tag) is not { } field)
        {
            field = new FixField(tag, name, type, element.Place);
            (field.Kind, field.Format) = TypeOf(type == "CHAR" && charIsText && !element.Children.Exists(value => value.Name == "value") ? "STRING" : type);
            named.Add(field);
            All.Add(field);
        }

        field.AllowsOtherValues |= element["allowOtherValues"]?.ToUpperInvariant() is "TRUE" or "Y";
        var codes = new HashSet<string>(field.Values.Select(value => value.Code));
        foreach (var value in element.Children.Where(child => child.Name == "value"))
        {
            if (value["enum"] is { } code && codes.Add(code))
            {
                field.Values.Add(new ListedValue(code, value["description"] ?? ""));

                // The values are what the venue sends, so where the type cannot hold one, the type is wrong.
                (field.Kind, field.Format) = Fits(field.Kind, code) ? (field.Kind, field.Format) : (FixKind.Text, FixFormat.Any);
            }
        }

        // FIX 4.0 and 4.1 have no type for a list, and ExecInst is one.
        (field.Kind, field.Format) = charIsText && tag == 18 ? (FixKind.Text, FixFormat.Multiple) : (field.Kind, field.Format);
    }
}
