using System.Text;

namespace Tickwire.Proxy;

/// <summary>Adds headers to produced records. A client's own header of the same name is dropped, so that it cannot pass for the proxy's.</summary>
internal sealed class HeaderInjection : Interceptor
{
    public HeaderInjection(ConfigReader config)
    {
        var topics = TopicFilter.Read(config);
        bool replaces = config.Flag("overrideIfExists") ?? true;
        var section = config.Section("headers") ?? throw config.Missing("headers");
        var templates = section.Names.Select(name => (Key: Encoding.UTF8.GetBytes(name), Template: CallTemplate.Read(section, name))).ToArray();
        OnProducedRecords((call, topic) => topics.Has(topic) ? Inject([.. templates.Select(header => (header.Key, Encoding.UTF8.GetBytes(header.Template.Fill(call))))], replaces) : null);
    }

    private static RecordRewriter Inject((byte[] Key, byte[] Value)[] headers, bool replaces) => (record, output) =>
    {
        output.AddLike(record);
        foreach (var header in record.Headers)
        {
            if (!replaces || !Names(headers, header.Key))
            {
                output.AddHeader(header);
            }
        }

        foreach (var (key, value) in headers)
        {
            if (replaces || !Has(record, key))
            {
                output.AddHeader(key, value);
            }
        }

        return null;
    };

    private static bool Names((byte[] Key, byte[] Value)[] headers, ReadOnlySpan<byte> key)
    {
        foreach (var header in headers)
        {
            if (key.SequenceEqual(header.Key))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Has(RecordView record, ReadOnlySpan<byte> key)
    {
        foreach (var header in record.Headers)
        {
            if (header.Key.SequenceEqual(key))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>Removes headers from fetched records.</summary>
internal sealed class HeaderRemoval : Interceptor
{
    public HeaderRemoval(ConfigReader config)
    {
        var topics = TopicFilter.Read(config);
        var keys = config.Pattern("headerKeyRegex") ?? throw config.Missing("headerKeyRegex");
        RecordRewriter remove = (record, output) =>
        {
            output.AddLike(record);
            foreach (var header in record.Headers)
            {
                if (!keys.IsMatch(Encoding.UTF8.GetString(header.Key)))
                {
                    output.AddHeader(header);
                }
            }

            return null;
        };

        // Legacy messages have no headers.
        OnFetchedRecords((_, topic) => topics.Has(topic) ? remove : null, passesLegacy: true);
    }
}
