using System.Text.Json.Nodes;

namespace Tickwire.Tests.Structs;

public class SchemaExportTests
{
    private const string Source = """
        public enum Side : byte { Buy, Sell }
        [Struct] public partial class Order
        {
            public partial string Symbol { get; set; }
            public partial long? Size { get; set; }
            public partial Side Side { get; set; } = Side.Sell;
            [Tag(9), Sensitive] public partial string? Größe { get; set; }
            public partial decimal Price { get; set; }
            public partial DateTime Time { get; set; }
            public partial Dictionary<string, List<int?>> Rows { get; set; }
            public partial List<Order> Children { get; set; }
            public partial object Extra { get; set; }

            public static Order Sample => new()
            {
                Symbol = "VOD", Size = null, Side = Side.Buy, Größe = "x", Price = 1.5m, Time = DateTime.UnixEpoch.AddTicks(5),
                Rows = new() { ["a"] = [7, null] }, Children = [new() { Size = 1 }], Extra = 2.5,
            };
        }
        """;

    [Theory]
    [InlineData(false, "SizeIsNull = true")]
    [InlineData(true, "UnknownTags = [1073741825]")]
    public void CompiledBackItReadsTheSameValues(bool fillTagGaps, string nullSize)
    {
        var type = new TestProject().Source(Source).Load().GetType("Order");
        var order = (IStruct)type.GetProperty("Sample").GetValue(null);
        byte[] bytes = (byte[])typeof(TaggedCodec).GetMethod(nameof(TaggedCodec.ToArray)).MakeGenericMethod(type).Invoke(null, [order, null]);
        string schema = order.GetMetadata().ToKafkaSchema(fillTagGaps);

        var message = (IKafkaMessage)new TestProject().Schema(schema).Load().CreateInstance("Test.Order");
        Assert.Equal(bytes.Length, message.Read(bytes, 0));
        Assert.All(
            ["Symbol = \"VOD\"", "Side = 0", "Gre = \"x\"", "Price = <13 bytes>", "UnixTicks = 5, Kind = 1", "Key = \"a\", Value = [Optional { Value = 7 }, Optional { Value = 0 }]", nullSize],
            part => Assert.Contains(part, message.ToString()));

        byte[] again = new byte[message.SizeOf(0)];
        message.Write(again, 0);
        Assert.Equal(bytes, again);

        int[] tags = [.. JsonNode.Parse(schema)["fields"].AsArray().Select(field => (int)field["tag"])];
        Assert.Equal(fillTagGaps, tags.SequenceEqual(Enumerable.Range(0, tags.Length)));
    }
}
