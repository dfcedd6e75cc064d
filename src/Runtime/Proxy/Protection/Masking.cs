namespace Tickwire.Proxy.Protection;

internal enum MaskingErrorPolicy
{
    FailFetch,
    SkipMasking,
}

/// <summary>Masks fields in the values of fetched records.</summary>
internal sealed class Masking : Interceptor
{
    private readonly List<MaskRule> _rules = [];
    private readonly FieldFinder _finder;
    private readonly FieldSelector? _selector;
    private readonly bool _skipsUnreadable;

    public Masking(ConfigReader config)
    {
        Topics = TopicFilter.Read(config);
        _skipsUnreadable = config.Choice<MaskingErrorPolicy>("errorPolicy") == MaskingErrorPolicy.SkipMasking;
        var policies = config.Sections("policies") is { Count: > 0 } some ? some : throw config.Missing("policies");
        var paths = policies.Select(policy => (policy.Texts("fields") ?? []).Select(text => FieldPath.Read(policy, "fields", text)).ToList()).ToList();
        _finder = new FieldFinder(config, PayloadSchema.Read(config), [.. paths.SelectMany(fields => fields)]);
        List<FieldSelector> selectors = [];
        foreach (var (rule, policy) in policies.Index())
        {
            // The name is for those who read the resource.
            policy.Text("name");
            _rules.Add(MaskRule.Read(policy.Section("rule")));
            selectors.AddRange(paths[rule].Count > 0 ? paths[rule].Select(path => path.Select(rule)) : [_finder.Schema is null ? throw policy.Missing("fields") : _finder.SelectMarked(rule)]);
        }

        _selector = FieldSelector.AnyOf(selectors);
        RecordRewriter rewrite = Rewrite;
        OnFetchedRecords((call, topic) =>
        {
            if (!call.Workbench.Masks.Contains(this))
            {
                call.Workbench.Masks.Add(this);
            }

            return Topics.Has(topic) ? rewrite : null;
        });
    }

    public TopicFilter Topics { get; }

    /// <summary>Masks a record's value, but for what is encrypted in it.</summary>
    /// <param name="draft">The record.</param>
    /// <param name="envelope">What is encrypted. It loses the parts that are inside a masked field.</param>
    /// <param name="offset">The record's offset, for a refusal.</param>
    public Refusal? Apply(RecordDraft draft, ref Envelope? envelope, long offset)
    {
        var encrypted = (envelope?.Parts ?? []).Where(part => part.Place == RecordPart.Value).Select(part => (ReadOnlyMemory<PathStep>)part.Path).ToHashSet(PathStep.Paths);
        if (draft.Value is not { Length: > 0 } payload || (encrypted.Contains(default) && Ciphertext.IsWhole(payload)))
        {
            return null;
        }

        try
        {
            var format = _finder.FormatOf(payload);
            var fields = format.Find(payload, _selector);
            fields.RemoveAll(field => field.Kind == ValueKind.Null || (encrypted.Contains(field.Path) && Ciphertext.FromText(format.ReadText(payload, field)) is not null));
            draft.Value = format.Edit(payload, [.. fields.Select(field =>
                new FieldEdit(field, field.Kind == ValueKind.Text ? format.WriteText(_rules[field.Rule].Apply(format.ReadText(payload, field)!)) : format.Blank(field.In(payload))))]);

            var masked = fields.Select(field => (ReadOnlyMemory<PathStep>)field.Path).ToHashSet(PathStep.Paths);
            envelope = envelope?.With(envelope.Parts.Where(part =>
                part.Place != RecordPart.Value || !Enumerable.Range(0, part.Path.Length).Any(length => masked.Contains(part.Path.AsMemory(0, length)))));
            return null;
        }
        catch (RecordFault fault)
        {
            return _skipsUnreadable ? null : Refuse(offset, fault);
        }
    }

    private static Refusal Refuse(long offset, RecordFault fault) => RecordRewriting.Corrupt($"The record at offset {offset} cannot be masked: {fault.Message}.");

    private Refusal? Rewrite(RecordView record, RecordBatchBuilder output)
    {
        try
        {
            long serial = 0;
            var (draft, envelope) = (new RecordDraft(record), Envelope.IsIn(record, out var header) ? Envelope.Read(header, last: null, out serial) : null);
            var refusal = Apply(draft, ref envelope, record.Offset);
            draft.AddTo(output, record);
            envelope?.AddTo(output, serial);
            return refusal;
        }
        catch (RecordFault fault)
        {
            return Refuse(record.Offset, fault);
        }
    }
}
