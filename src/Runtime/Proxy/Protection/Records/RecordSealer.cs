using System.Text;

namespace Tickwire.Proxy.Protection;

/// <summary>Encrypts one record as a plan says. It finds everything first, since the keys may have to be waited for.</summary>
internal sealed class RecordSealer
{
    private readonly SealingPlan _plan;
    private readonly RecordDraft _draft;
    private readonly List<Target> _targets = [];

    public RecordSealer(SealingPlan plan, RecordView record)
    {
        (_plan, _draft) = (plan, new RecordDraft(record));
        Find(RecordPart.Value, plan.Value);
        Find(RecordPart.Key, plan.Key);
        for (int index = 0; plan.HasHeaders && index < _draft.Headers.Count; index++)
        {
            if (_draft.Headers[index].Value is { } value && Encoding.UTF8.GetString(_draft.Headers[index].Name) is var name && plan.RuleForHeader(name) is { } rule)
            {
                _targets.Add(index < FieldSearch.MostFields
                    ? new Target(RecordPart.Header, null, WholeOf(value, rule, PathStep.Member(name)), index)
                    : throw new RecordFault($"it has more than {FieldSearch.MostFields} headers"));
            }
        }
    }

    /// <summary>Adds the encrypted record, unless a key must be waited for.</summary>
    public void Seal(RecordView record, string topic, KeyLease lease, long serial, RecordBatchBuilder output)
    {
        Dictionary<int, DataKey?> keyOfRule = [];
        foreach (int rule in _targets.Select(target => target.Field.Rule).Distinct())
        {
            keyOfRule[rule] = lease.Find(_plan.Rules[rule].Fill(topic, record, ValueAt));
        }

        if (lease.IsWaiting)
        {
            return;
        }

        DataKey[] keys = [.. keyOfRule.Values.OfType<DataKey>().Distinct()];
        List<SealedPart> parts = [];
        foreach (var place in _targets.GroupBy(target => target.Place))
        {
            List<FieldEdit> edits = [];
            foreach (var (_, format, field, header) in place)
            {
                var part = new SealedPart(parts.Count, Array.IndexOf(keys, keyOfRule[field.Rule]), place.Key, format?.Code, field.Path);
                byte[] whole = new byte[field.Length + Ciphertext.WholeOverhead];
                whole[0] = Ciphertext.Marker;
                keys[part.KeyIndex].Seal(serial, part.Number, part.Description, field.In(header is { } index ? _draft.Headers[index].Value! : _draft[place.Key]!), whole.AsSpan(1));
                parts.Add(part);
                if (format is not null)
                {
                    part.Content = format is TaggedFormat ? whole[1..] : [];
                    edits.Add(new FieldEdit(field, format is TaggedFormat ? null : format.WriteText(Ciphertext.ToText(whole.AsSpan(1)))));
                }
                else if (header is { } at)
                {
                    _draft.Headers[at] = (_draft.Headers[at].Name, whole);
                }
                else
                {
                    _draft[place.Key] = whole;
                }
            }

            if (place.First().Format is { } edited)
            {
                _draft[place.Key] = edited.Edit(_draft[place.Key]!, edits);
            }
        }

        _draft.AddTo(output, record);
        new Envelope([.. keys.Select(key => key.Wrapped)], _plan.Finder?.OwnDataFields ?? [], [.. parts]).AddTo(output, serial);
    }

    private static Field WholeOf(byte[] bytes, int rule, params PathStep[] path) => new(path, rule, ValueKind.Scalar, 0, bytes.Length);

    private void Find(RecordPart place, PartPlan? plan)
    {
        if (_draft[place] is not { } payload)
        {
            return;
        }

        if (plan?.WholeRule is { } rule)
        {
            _targets.Add(new Target(place, null, WholeOf(payload, rule), null));
        }
        else if (plan is not null && payload.Length > 0)
        {
            var format = _plan.Finder!.FormatOf(payload);
            _targets.AddRange(format.Find(payload, plan.Fields).Select(field => new Target(place, format, field, null)));
        }
    }

    private string? ValueAt(FieldPath path)
    {
        byte[] payload = _draft.Value ?? [];
        var format = _plan.Finder!.FormatOf(payload);
        if (payload.Length == 0 || format.Find(payload, path.Select(0)) is not [var only])
        {
            return null;
        }

        return _targets.Exists(target => target.Place == RecordPart.Value && target.Field.Start < only.End && only.Start < target.Field.End)
            ? throw new RecordFault($"its key is named by {path.Text}, which is encrypted, and a key's name is stored in the clear")
            : format.ReadText(payload, only);
    }

    /// <summary>Something to encrypt: a field if it has a format, a header if it has an index, and otherwise a whole key or value.</summary>
    private readonly record struct Target(RecordPart Place, PayloadFormat? Format, Field Field, int? Header);
}
