using System.Text;
using System.Text.Json.Serialization;

namespace Tickwire.Tests.Protection;

[Struct, Subtype(typeof(Firm))]
internal partial class Customer
{
    public partial string Name { get; set; }

    [Sensitive, JsonPropertyName("tax_id")] public partial string? TaxId { get; set; }

    [Sensitive] public partial decimal Limit { get; set; }

    public partial List<Card> Cards { get; set; }

    public partial Dictionary<string, Card> Spare { get; set; }

    public partial Customer Parent { get; set; }

    public partial DateTimeOffset Since { get; set; }
}

[Struct]
internal sealed partial class Firm : Customer
{
    [Sensitive] public partial string Owner { get; set; }
}

[Struct]
internal sealed partial class Card
{
    public partial string Brand { get; set; }

    [Sensitive] public partial string Number { get; set; }
}

[Struct, FixMessage("D")]
internal sealed partial class Order
{
    [FixField(1), Tag(3), Sensitive] public partial string Account { get; set; }

    [FixField(55)] public partial string Symbol { get; set; }

    [FixGroup(453), Sensitive] public List<Party> Parties { get; set; } = [];
}

[Struct]
internal sealed partial record Party([FixField(448)] string Id);

internal static class Samples
{
    public static Customer Customer => new Firm
    {
        Name = "Acme",
        TaxId = "hush-1",
        Limit = 71.50m,
        Cards = [new() { Brand = "Visa", Number = "hush-2" }, new() { Brand = "Amex" }, new() { Number = "hush-3" }],
        Spare = new() { ["old"] = new() { Number = "hush-4" } },
        Parent = new() { Name = "Holding", TaxId = "hush-5" },
        Since = DateTimeOffset.UnixEpoch,
        Owner = "hush-6",
    };

    public static string JsonSchema => $"'schema':{Customer.Metadata.ToJsonSchema()}";

    public static string KafkaSchema => $"'schema':{Customer.Metadata.ToKafkaSchema()}";

    /// <summary>Frames a FIX body, in which a bar stands for SOH.</summary>
    public static byte[] Fix(string body, string lengthFormat = "0")
    {
        string start = $"8=FIX.4.4|9={body.Length.ToString(lengthFormat, null)}|{body}".Replace('|', '\x01');
        return Encoding.Latin1.GetBytes($"{start}10={start.Sum(letter => letter) % 256:000}\x01");
    }
}
