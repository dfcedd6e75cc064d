using System.Text.Json.Serialization;
using Tickwire.Tests.Fix;

namespace Tickwire.Tests;

internal enum Way
{
    Buy,
    Sell,
}

[Channels]
internal sealed partial class Desk
{
    [Sendable]
    [State("x")]
    [State("x", "y", Name = "by_both")]
    public partial GatewayChannel<Example> Example { get; }

    public partial GatewayChannel<Example> OutputData { get; }

    [Sendable]
    [State("x")]
    public partial GatewayListChannel<Example> Batch { get; }

    [Sendable]
    [State("x")]
    public partial GatewayBasket<Way, Example> Orders { get; }

    [Sendable]
    [Keys("EUR/USD", "größe <b>")]
    public partial GatewayBasket<string, Example> Named { get; }

    [Sendable]
    [State]
    public partial GatewayChannel<Rich> Rich { get; }

    [Sendable]
    public partial GatewayChannel<Own> Own { get; }

    [Sendable]
    public partial GatewayChannel<Numbered> Numbered { get; }

    [Sendable]
    [State("instrument.symbol")]
    public partial GatewayChannel<ExecutionReport> Reports { get; }
}

[Struct]
internal sealed partial class Example
{
    public partial int X { get; set; }

    public partial string? Y { get; set; }
}

[Struct]
internal sealed partial class Rich
{
    public partial decimal Price { get; set; }

    public partial double Ratio { get; set; }

    public partial Int128 Big { get; set; }

    public partial string Text { get; set; }

    public partial bool Flag { get; set; }

    public partial Way Way { get; set; }

    public partial Guid Guid { get; set; }

    public partial FixTimestamp At { get; set; }

    public partial DateTimeOffset Local { get; set; }

    public partial DateOnly Day { get; set; }

    public partial TimeSpan Span { get; set; }

    public partial Example Inner { get; set; }

    public partial Rich? Next { get; set; }

    public partial List<Example> Items { get; set; }

    public partial Dictionary<string, object?> Extra { get; set; }

    [JsonPropertyName("odd\"; --")]
    public partial int Odd { get; set; }
}

[Struct]
internal sealed partial record Own(string? Id, DateTimeOffset? Timestamp, int X);

[Struct]
[OmitFromLookup]
internal partial record struct Numbered(long Id, int Timestamp);

/// <summary>A module that is written where it is used.</summary>
internal sealed class Inline(Action<Desk, TickGraph> connect) : GatewayModule<Desk>
{
    public Inline(Action<Desk> connect)
        : this((desk, _) => connect(desk))
    {
    }

    public override void Connect(Desk channels, TickGraph graph) => connect(channels, graph);
}

internal sealed class Doubler : GatewayModule<Desk>
{
    public int Factor { get; set; } = 2;

    public override void Connect(Desk channels, TickGraph graph) => channels.OutputData.Set(Example.FromEdges(x: channels.Example.Get().X * Factor));
}
