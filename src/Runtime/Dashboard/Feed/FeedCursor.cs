using System.Diagnostics;
using System.Text.Json;

namespace Tickwire.Gateway;

/// <summary>Knows what one browser has of each table, and writes what it lacks. It holds no rows, so a slow browser skips some and costs nothing.</summary>
internal sealed class FeedCursor(TableSources tables, GatewayRuntime gateway)
{
    /// <summary>Perspective frees the text of dropped rows only when a table is replaced, so it is after this many fillings.</summary>
    private const int FillingsPerReplacement = 3;

    /// <summary>A state is read whole. It then rests this many times as long as that took, so that it takes little from the graph.</summary>
    private const int RestPerQuery = 10;

    private readonly Dictionary<string, (long Next, long ReplacedAt)> _channels = [];
    private readonly Dictionary<string, (long Ticks, long DueAt)> _states = [];

    /// <param name="json">Takes the answer.</param>
    /// <param name="wanted">The tables that the browser shows. One that it leaves out starts afresh when it is named again.</param>
    public void Write(Utf8JsonWriter json, HashSet<string> wanted)
    {
        foreach (string name in _channels.Keys.Concat(_states.Keys).Where(name => !wanted.Contains(name)).ToList())
        {
            _ = _channels.Remove(name) || _states.Remove(name);
        }

        json.WriteStartObject();
        json.WriteNumber("time", Environment.TickCount64);
        json.WriteStartObject("ticks");
        foreach (var served in gateway.Channels)
        {
            json.WriteNumber(served.Channel.Name, served.TickCount);
        }

        json.WriteEndObject();
        json.WriteStartArray("tables");
        foreach (string name in wanted)
        {
            if (tables.Channels.TryGetValue(name, out var recent))
            {
                WriteChannel(json, name, recent);
            }
            else if (tables.States.TryGetValue(name, out var state))
            {
                WriteState(json, name, state);
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteTable(Utf8JsonWriter json, string name, bool replaces, long first, IEnumerable<(string? Key, ReadOnlyMemory<byte> Json)> rows)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteBoolean("replaces", replaces);
        json.WriteNumber("first", first);
        json.WriteStartArray("rows");
        foreach (var (key, record) in rows)
        {
            json.WriteStartArray();
            json.WriteStringValue(key);
            json.WriteRawValue(record.Span, skipInputValidation: true);
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteChannel(Utf8JsonWriter json, string name, RecentRows recent)
    {
        bool isDue = !_channels.TryGetValue(name, out var held) || held.Next - held.ReplacedAt >= (long)FillingsPerReplacement * tables.MaxRows;
        var (first, rows) = recent.From(isDue ? 0 : held.Next);
        bool replaces = isDue || first > held.Next;
        if (replaces || rows.Length > 0)
        {
            _channels[name] = (first + rows.Length, replaces ? first + rows.Length : held.ReplacedAt);
            WriteTable(json, name, replaces, first, rows.Select(row => (row.Key, (ReadOnlyMemory<byte>)row.Record.In(BodyFormat.Json))));
        }
    }

    private void WriteState(Utf8JsonWriter json, string name, StateStore state)
    {
        long ticks = gateway.ChannelOf(state.Channel.Name).TickCount, start = Stopwatch.GetTimestamp();
        if (!_states.TryGetValue(name, out var held) || (held.Ticks != ticks && start >= held.DueAt))
        {
            var records = state.Query(new QueryCompiler(state).Compile($$"""{"limit":{{tables.MaxRows}}}""", lane: null));
            _states[name] = (ticks, start + Math.Max(Stopwatch.Frequency / 4, RestPerQuery * (Stopwatch.GetTimestamp() - start)));

            long cost = 0;
            WriteTable(json, name, replaces: true, first: 0, records.TakeWhile((record, index) => (cost += Record.CostOf(record.Length)) <= tables.MaxRows || index == 0).Select(record => ((string?)null, record)));
        }
    }
}
