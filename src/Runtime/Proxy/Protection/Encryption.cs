using System.Buffers;

namespace Tickwire.Proxy.Protection;

/// <summary>Encrypts produced records. One that it cannot encrypt is refused, with its partition's others in that request.</summary>
internal sealed class Encryption : Interceptor
{
    private static readonly SealedPart[] WholeValue = [new(number: 0, keyIndex: 0, RecordPart.Value, format: null, path: [])];

    private readonly KeyRing _ring;
    private readonly SealingPlan _plan;
    private Envelope? _lastEnvelope;

    public Encryption(ConfigReader config, ProxyServices proxy, Func<ConfigReader, KeyRing, SealingPlan> readPlan)
    {
        var topics = TopicFilter.Read(config);
        _ring = new KeyRing(config, proxy);
        _plan = readPlan(config, _ring);

        // To skip a record that says it is encrypted would let any record through that says so.
        foreach (var (setting, only) in new[] { ("errorPolicy", "fail_on_encrypted"), ("compressionType", "none"), ("externalStorage", "false") })
        {
            if (config.Text(setting)?.Equals(only, StringComparison.OrdinalIgnoreCase) == false)
            {
                throw config.Fault(setting, $"Only {only} is supported");
            }
        }

        OnProducedRecords((call, topic) => topics.Has(topic) ? new Pass(this, topic, new KeyLease(_ring, call.Workbench)).Rewrite : null);
    }

    /// <summary>The work on one topic of one request.</summary>
    private sealed class Pass(Encryption owner, string topic, KeyLease lease)
    {
        private readonly KeyTemplate? _payloadRule = owner._plan.PlainPayloadRule;
        private DataKey? _key;
        private Envelope? _envelope;

        public Refusal? Rewrite(RecordView record, RecordBatchBuilder output)
        {
            try
            {
                if (Envelope.IsIn(record, out _))
                {
                    throw new RecordFault("it has an encryption header already");
                }

                if (_payloadRule is not null)
                {
                    SealPayload(record, output);
                }
                else if (!lease.IsFull)
                {
                    new RecordSealer(owner._plan, record).Seal(record, topic, lease, owner._ring.NextSerial(), output);
                }

                return null;
            }
            catch (RecordFault fault)
            {
                return new Refusal(KafkaError.InvalidRecord, $"A record cannot be encrypted: {fault.Message}.");
            }
            catch (KeyFault fault)
            {
                return fault.ToRefusal(KafkaError.InvalidRecord);
            }
        }

        /// <summary>Does what <see cref="RecordSealer"/> would in the commonest case, without allocating.</summary>
        private void SealPayload(RecordView record, RecordBatchBuilder output)
        {
            if (record.IsValueNull)
            {
                RecordDraft.Keep(record, output);
                return;
            }

            _key ??= lease.Find(_payloadRule!.Fill(topic, record, valueAt: null));
            if (_key is null)
            {
                return;
            }

            _envelope ??= owner._lastEnvelope is { } last && ReferenceEquals(last.Keys[0], _key.Wrapped) ? last : owner._lastEnvelope = new Envelope([_key.Wrapped], new Dictionary<int, int>(), WholeValue);
            var (length, serial) = (record.Value.Length + Ciphertext.WholeOverhead, owner._ring.NextSerial());
            byte[] room = ArrayPool<byte>.Shared.Rent(length + _envelope.Length);
            room[0] = Ciphertext.Marker;
            _key.Seal(serial, number: 0, WholeValue[0].Description, record.Value, room.AsSpan(1));
            _envelope.CopyTo(room.AsSpan(length), serial);
            output.AddLike(record, record.Key, room.AsSpan(0, length));
            foreach (var header in record.Headers)
            {
                output.AddHeader(header);
            }

            output.AddHeader(Envelope.HeaderName, room.AsSpan(length, _envelope.Length));
            ArrayPool<byte>.Shared.Return(room);
        }
    }
}
