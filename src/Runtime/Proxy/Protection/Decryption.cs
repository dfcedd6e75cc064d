using System.Buffers;
using System.Text.RegularExpressions;

namespace Tickwire.Proxy.Protection;

internal enum DecryptionErrorPolicy
{
    FailFetch,
    ReturnEncrypted,
}

/// <summary>Decrypts fetched records for the clients in its scope. A record that is not encrypted passes.</summary>
internal sealed class Decryption : Interceptor
{
    private readonly KeyRing _ring;
    private readonly Regex? _keyNames;
    private readonly FieldSelector? _valueFields;
    private readonly FieldSelector? _keyFields;
    private readonly IReadOnlyList<string> _headers;
    private readonly DecryptionErrorPolicy _errorPolicy;
    private Envelope? _lastEnvelope;

    public Decryption(ConfigReader config, ProxyServices proxy)
    {
        var topics = TopicFilter.Read(config);
        _ring = new KeyRing(config, proxy);
        _keyNames = config.Pattern("keyName");
        _valueFields = Select(config.Find("fields") is not null && config.Find("recordValueFields") is null ? "fields" : "recordValueFields");
        _keyFields = Select("recordKeyFields");
        _headers = config.Texts("recordHeaderFields") ?? [];
        _errorPolicy = config.Choice<DecryptionErrorPolicy>("errorPolicy") ?? DecryptionErrorPolicy.FailFetch;
        if (config.Find("fields") is not null && config.Find("recordValueFields") is not null)
        {
            throw config.Fault("fields", "They cannot stand beside recordValueFields");
        }

        // Legacy messages have no headers, and so are not encrypted.
        OnFetchedRecords((call, topic) => topics.Has(topic) ? new Pass(this, call, topic).Rewrite : null, passesLegacy: true);

        FieldSelector? Select(string setting) => FieldSelector.AnyOf((config.Texts(setting) ?? []).Select(text => FieldPath.Read(config, setting, text).Select(0)));
    }

    /// <summary>A list of fields opens what is at or below one of them, and not a whole of which they are only part.</summary>
    private bool Opens(Envelope envelope, SealedPart part)
    {
        var fields = part.Place == RecordPart.Key ? _keyFields : _valueFields;
        return _keyNames?.IsMatch(envelope.Keys[part.KeyIndex].Master.Name) != false && (part.Place == RecordPart.Header
            ? _headers.Count == 0 || _headers.Contains(part.Path[0].Name, StringComparer.OrdinalIgnoreCase)
            : fields is null || part.Path.Aggregate<PathStep, FieldSelector?>(fields, (selector, step) => selector?.Enter(step))?.RuleFor(ValueKind.Container) is not null);
    }

    /// <summary>The work on one partition of one response.</summary>
    private sealed class Pass(Decryption owner, KafkaCall call, string topic)
    {
        private readonly KeyLease _lease = new(owner._ring, call.Workbench);

        // Masks that ran earlier could not see what is encrypted. They run again, so that no order of priorities uncovers a field.
        private readonly List<Masking> _masks = call.Workbench.Masks.FindAll(mask => mask.Topics.Has(topic));
        private Envelope? _envelope;
        private SealedPart[] _opened = [];
        private DataKey?[] _keys = [];

        public Refusal? Rewrite(RecordView record, RecordBatchBuilder output)
        {
            try
            {
                if (!Envelope.IsIn(record, out var header) || !Prepare(header, out long serial))
                {
                    RecordDraft.Keep(record, output);
                    return null;
                }

                if (_envelope is { Parts: [{ Place: RecordPart.Value, Format: null } whole] } && _masks.Count == 0)
                {
                    OpenPayload(record, whole, serial, output);
                    return null;
                }

                var draft = new RecordDraft(record);
                new RecordOpener(draft, _envelope!, serial, _keys).Open(_opened);
                return Finish(draft, record, serial, output);
            }
            catch (Exception fault) when (fault is RecordFault or KeyFault { IsOutage: false } && owner._errorPolicy == DecryptionErrorPolicy.ReturnEncrypted)
            {
                RecordDraft.Keep(record, output);
                return null;
            }
            catch (RecordFault fault)
            {
                return RecordRewriting.Corrupt($"The record at offset {record.Offset} cannot be decrypted: {fault.Message}.");
            }
            catch (KeyFault fault)
            {
                return fault.ToRefusal(KafkaError.CorruptMessage);
            }
        }

        /// <returns>Whether there is something to open, and the keys for it are here.</returns>
        private bool Prepare(ReadOnlySpan<byte> header, out long serial)
        {
            var envelope = Envelope.Read(header, _envelope ?? owner._lastEnvelope, out serial);
            if (envelope != _envelope)
            {
                Adopt(envelope);
            }

            foreach (var part in _opened)
            {
                _keys[part.KeyIndex] ??= _lease.Find(envelope.Keys[part.KeyIndex]);
            }

            return _opened.Length > 0 && !_lease.IsWaiting;
        }

        private void Adopt(Envelope envelope)
        {
            (_envelope, _keys, _opened) = (envelope, new DataKey?[envelope.Keys.Length], Array.FindAll(envelope.Parts, part => owner.Opens(envelope, part)));
            owner._lastEnvelope = envelope;
        }

        private Refusal? Finish(RecordDraft draft, RecordView record, long serial, RecordBatchBuilder output)
        {
            var rest = _envelope!.With(_envelope.Parts.Except(_opened));
            foreach (var mask in _masks)
            {
                if (mask.Apply(draft, ref rest, record.Offset) is { } refusal)
                {
                    return refusal;
                }
            }

            draft.AddTo(output, record);
            rest!.AddTo(output, serial);
            return null;
        }

        /// <summary>Does what <see cref="RecordOpener"/> would in the commonest case, without allocating.</summary>
        private void OpenPayload(RecordView record, SealedPart part, long serial, RecordBatchBuilder output)
        {
            int length = Ciphertext.IsWhole(record.Value) ? record.Value.Length - Ciphertext.WholeOverhead : throw RecordFault.Changed();
            byte[] room = ArrayPool<byte>.Shared.Rent(length);
            _keys[part.KeyIndex]!.Open(serial, part.Number, part.Description, record.Value[1..], room.AsSpan(0, length));
            output.AddLike(record, record.Key, room.AsSpan(0, length));
            ArrayPool<byte>.Shared.Return(room);
            foreach (var header in record.Headers)
            {
                if (!header.Key.SequenceEqual(Envelope.HeaderName))
                {
                    output.AddHeader(header);
                }
            }
        }
    }
}
