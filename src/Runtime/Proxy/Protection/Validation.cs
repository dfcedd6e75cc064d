namespace Tickwire.Proxy.Protection;

/// <summary>Checks that produced values fit a schema, or without one that they are well formed. A tombstone passes.</summary>
internal sealed class Validation : Interceptor
{
    private readonly Action<byte[]> _check;
    private readonly Penalty _penalty;

    public Validation(ConfigReader config)
    {
        var (topics, schema) = (TopicFilter.Read(config), PayloadSchema.Read(config));
        var (finder, format) = (new FieldFinder(config, schema, []), config.Choice<FormatCode>("format"));
        _penalty = Penalty.Read(config);
        if (config.Flag("validateSchema") == false)
        {
            throw config.Fault("validateSchema", "Only true is supported");
        }

        if (config.Flag("schemaIdRequired") == true)
        {
            throw config.Fault("schemaIdRequired", "There is no schema registry. TopicRequiredSchemaIdPolicyPlugin checks for an id");
        }

        _check = (schema, format) switch
        {
            (null, null) => throw config.Fault("schema", "It, schemaFile or format is required"),
            (not null, FormatCode.MessagePack or FormatCode.Fix) => throw schema.Fault("Only JSON and the tagged format can be checked against one"),
            ({ Tagged: null }, _) => schema.Use(() => new JsonValidator(schema.Json)).Check,
            _ => payload => finder.FormatOf(payload).Find(payload, selector: null),
        };
        OnRequest<ProduceRequest>((call, _) => call.Refuse(part => topics.Has(part.Topic) ? Judge(call, part) : null));
    }

    private Refusal? Judge(KafkaCall call, RequestPart part)
    {
        var verdict = new Verdict(call, $"Producing to '{part.Topic}'");
        return ProducedRecords.Inspect(part, batch => ProducedRecords.All(call, batch, record => Fits(record, verdict))) ?? verdict.ToRefusal();
    }

    private bool Fits(RecordView record, Verdict verdict)
    {
        try
        {
            if (!record.IsValueNull)
            {
                _check(record.Value.ToArray());
            }

            return true;
        }
        catch (RecordFault fault)
        {
            verdict.Breaks(_penalty, $"a value is not valid, since {fault.Message}");
            return false;
        }
    }
}
