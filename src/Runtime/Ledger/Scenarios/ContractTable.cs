using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Tickwire.Ledger;

/// <summary>Draws a whole ledger, as Markdown tables whose columns line up.</summary>
internal static class ContractTable
{
    public static string Draw(StoreReader store, TemplateRegistry templates, bool showArchived)
    {
        var contracts = store.Actions(ContractLedger.Beginning, store.Head().Offset, contract => showArchived || contract.Archived is null)
            .Where(action => action.Id == action.Contract.Id).OrderBy(action => action.Id).Select(action => (action.Contract, Witnesses: store.WitnessesOf(action.Id).ToList())).ToList();
        var parties = Party.Sorted(store.Parties().Select(known => known.Party).Concat(contracts.SelectMany(row => row.Witnesses)));
        return string.Join(Environment.NewLine + Environment.NewLine, contracts.GroupBy(row => row.Contract.Template).OrderBy(same => same.Key, StringComparer.Ordinal).Select(same =>
        {
            var payloads = same.Select(row => templates.Find(same.Key) is { } template ? Flatten(template.Read(row.Contract), "").ToDictionary() : []).ToList();
            string[] fields = [.. payloads.SelectMany(payload => payload.Keys).Distinct()];
            return Lay(same.Key, [
                [.. parties.Select(party => party.Name), "id", "status", .. fields],
                .. same.Zip(payloads, string[] (row, payload) =>
                [
                    .. parties.Select(party => row.Contract.HasStakeholder(party) ? "X" : row.Witnesses.Contains(party) ? "W" : "-"),
                    ActionId.Format(row.Contract.Id),
                    row.Contract.Archived is null ? "active" : "archived",
                    .. fields.Select(field => payload.GetValueOrDefault(field, "")),
                ])]);
        }));
    }

    private static string Lay(string title, string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string[][] lines = [rows[0], [.. widths.Select(width => new string('-', width))], .. rows[1..]];
        return string.Join(Environment.NewLine, lines.Select(line => $"| {string.Join(" | ", line.Zip(widths, (cell, width) => cell.PadRight(width)))} |").Prepend(title));
    }

    private static IEnumerable<(string Path, string Text)> Flatten(IStruct owner, string prefix) => owner.GetMetadata().Fields.SelectMany(field =>
    {
        string path = prefix + (field.JsonName ?? field.Name);
        return !field.TryGetValue(owner, out object? value) ? []
            : field.IsSensitive ? [(path, "***")]
            : value is IStruct inner ? Flatten(inner, path + ".")
            : [(path, Show(value).Replace("|", "\\|", StringComparison.Ordinal))];
    });

    private static string Show(object? value) => value switch
    {
        null => "none",
        Party party => $"'{party}'",
        string or char => $"\"{JsonEncodedText.Encode($"{value}", JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"",
        DateOnly or DateTime or DateTimeOffset or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IEnumerable items and not IStruct => $"[{string.Join(", ", items.Cast<object?>().Select(Show))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.ReplaceLineEndings(" ") ?? "",
    };
}
