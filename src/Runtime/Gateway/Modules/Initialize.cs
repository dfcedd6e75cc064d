using System.ComponentModel.DataAnnotations;
using System.Text;
using System.Text.Json.Nodes;

namespace Tickwire.Gateway;

/// <summary>Ticks records from configuration on a channel, as one send of them would.</summary>
public sealed class Initialize : GatewayModule<ChannelSet>
{
    /// <summary>The channel's name.</summary>
    [Required]
    public string Channel { get; set; } = "";

    /// <summary>The key, if the channel is a basket.</summary>
    public string? Key { get; set; }

    /// <summary>The records.</summary>
    [Required]
    public IReadOnlyList<JsonNode> Values { get; set; } = [];

    /// <summary>How long after the start they tick.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "36500.00:00:00", ParseLimitsInInvariantCulture = true, ErrorMessage = "It must not be negative.")]
    public TimeSpan Delay { get; set; }

    /// <inheritdoc/>
    public override void Connect(ChannelSet channels, TickGraph graph)
    {
        ArgumentNullException.ThrowIfNull(channels);
        var lane = channels.Named(Channel).LaneOf(Key);
        byte[] json = Encoding.UTF8.GetBytes(new JsonArray([.. Values.Select(value => Fit(value, lane.Channel.Type.Schema))]).ToJsonString());
        try
        {
            // Reading now finds a mistake at start-up. Reading again at the tick gives the records its time.
            _ = TicksAt(default);
        }
        catch (Refusal error)
        {
            throw new InvalidDataException($"{string.Join(':', error.Location ?? [])} is wrong: {error.Message}.", error);
        }

        channels.Wiring.SetTicks(lane, graph.Const(true, Delay).Times().Select(TicksAt).Unroll());

        Tick[] TicksAt(NanoTime now) => [.. lane.TicksOf(new RecordReader(lane.Channel.Type, BodyFormat.Json, now, int.MaxValue).ReadAll(json, [nameof(Values)]))];
    }

    /// <summary>Configuration has no empty list or object, and no list apart from an object with numbers for names. The schema tells which was meant.</summary>
    private static JsonNode? Fit(JsonNode? value, Schema? schema) => value switch
    {
        JsonValue text when text.ToString().Length == 0 && schema?.HasType("array") == true => new JsonArray(),
        JsonValue text when text.ToString().Length == 0 && schema?.HasType("object") == true => new JsonObject(),
        JsonObject { Count: > 0 } items when (schema?.HasType("array") == true || schema?.IsUntyped == true) && items.All(item => uint.TryParse(item.Key, out _)) => new JsonArray([.. items.Select(item => Fit(item.Value, schema.Items))]),
        JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Fit(member.Value, schema?.Find(member.Key)?.Schema)))),
        _ => value?.DeepClone(),
    };
}
