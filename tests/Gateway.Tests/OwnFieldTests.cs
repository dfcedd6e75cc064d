using System.Text.Json.Serialization;

namespace Tickwire.Tests;

public class OwnFieldTests
{
    [Fact]
    public async Task ASubtypeMayHaveAnIdThatItsBaseLacks()
    {
        await using var server = await StartAppAsync(builder => builder.AddGateway<Kinds>());
        var echo = await server.JsonAsync("send/assets", "[{'id':'b1','$type':'bond'},{'$type':'bond'},{'id':'a1'}]");
        Assert.Equal(["b1", "a1"], echo.AsArray().Select(record => (string)record["id"]).Where(id => id.Length == 2));
        Assert.Equal((3, 404, 200), ((await server.JsonAsync("state/assets")).AsArray().Count, await server.StatusAsync("lookup/id/b1"), await server.StatusAsync("lookup/id/a1")));
    }

    [Fact]
    public async Task ABlankIdIsNoId()
    {
        await using var server = await StartAppAsync(builder => builder.AddGateway<Kinds>().AddModule<Blanks>());
        await server.JsonAsync("send/tagged", "[{},{'id':''}]");
        var records = (await server.JsonAsync("state/tagged")).AsArray();
        Assert.Equal(4, records.Select(record => (Guid)record["id"]).Where(id => id != Guid.Empty).Distinct().Count());
        Assert.All(records, record => Assert.InRange((DateTime)record["timestamp"], DateTime.UtcNow.AddHours(-1), DateTime.UtcNow));
    }

    [Fact]
    public async Task AKeyByItsNameInCSharpIsThatField()
    {
        await using var server = await StartAppAsync(builder => builder.AddGateway<Kinds>());
        await server.JsonAsync("send/renamed", "[{'order_id':'a','flag':'x'},{'order_id':'a','flag':'y'}]");
        Assert.Equal("[{'order_id':'a','flag':'y'}]", await server.BareAsync("state/renamed"));
    }

    [Fact]
    public async Task MessagePackThatJsonCannotHoldIsRefused()
    {
        await using var server = await StartAppAsync(builder => builder.AddGateway<Kinds>());
        using var halfASurrogate = new ByteArrayContent([0x81, 0xA4, .. "flag"u8, 0xCD, 0xD8, 0x00]) { Headers = { ContentType = new("application/msgpack") } };
        server.Http.DefaultRequestHeaders.Accept.Add(new("application/msgpack"));
        Assert.Equal(422, (int)(await server.Http.PostAsync("send/renamed", halfASurrogate)).StatusCode);
    }

    private sealed class Blanks : GatewayModule<Kinds>
    {
        public override void Connect(Kinds channels, TickGraph graph) => channels.Tagged.Set(graph.Const<Tagged[]>([new(), new()]).Unroll());
    }
}

[Channels]
internal sealed partial class Kinds
{
    [Sendable]
    [State]
    public partial GatewayChannel<Asset> Assets { get; }

    [Sendable]
    [State]
    public partial GatewayChannel<Tagged> Tagged { get; }

    [Sendable]
    [State(nameof(Tests.Renamed.Id))]
    public partial GatewayChannel<Renamed> Renamed { get; }
}

[Struct]
[Subtype(typeof(Bond), Name = "bond")]
internal partial class Asset;

[Struct]
[OmitFromLookup]
internal sealed partial class Bond : Asset
{
    public required string Id { get; init; }
}

[Struct]
internal sealed partial record Tagged(Guid Id = default, DateTime Timestamp = default);

[Struct]
internal sealed partial record Renamed([property: JsonPropertyName("order_id")] string? Id, char Flag);
