using System.Text;
using MessagePack;

namespace Tickwire.Tests.Protection;

public class ValidationTests
{
    public const string Plugin = "safeguard.SchemaPayloadValidationPolicyPlugin";

    [Fact]
    public async Task JsonMustFitItsSchema()
    {
        const string Schema = "'schema':{'type':'object','required':['id'],'properties':{'id':{'type':'integer','minimum':1},'tags':{'items':{'enum':['a']}}}}";
        await using var rig = await KeyedRig.StartAsync($"{{{Schema},'validateSchema':true}}", Plugin);
        await rig.StoreAllAsync(["{'id':1,'tags':['a']}", "\uFEFF{'id':2}", new Item(null)]);
        Assert.Contains("at '/tags/1' (enum)", await rig.RefusalAsync("{'id':1,'tags':['a','hush']}", KafkaError.PolicyViolation));
        foreach (var bad in new Item[] { "{}", "{'id':0}", "{'id':'hush'}", "{'id':0,'id':1}", "{'id':1,'i\\u0064':1}", "{'id':-1e999}", "hush", "", Encoding.Unicode.GetBytes("""{"id":1}""") })
        {
            await rig.RefusalAsync(bad, KafkaError.PolicyViolation);
        }

        await rig.EncryptAsync($"{{{Schema},'action':'INFO'}}", Plugin);
        await rig.StoreAsync("{}");
        await rig.Front.LogsAsync("INFO: Producing to 't': a value is not valid");
    }

    [Fact]
    public async Task AStructFitsTheSchemasThatItExports()
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["customer.json"], Customer.Metadata.ToJsonSchema(), Encoding.Unicode);
        await using var rig = await KeyedRig.StartAsync("{'schemaFile':'${SCHEMA}'}", Plugin, variables: $"SCHEMA={folder["customer.json"]}");
        await rig.StoreAsync(JsonCodec.ToArray(Samples.Customer));
        await rig.RefusalAsync("{'parent':{'limit':'high'}}", KafkaError.PolicyViolation);

        await rig.EncryptAsync($"{{{Samples.KafkaSchema}}}", Plugin);
        byte[] tagged = (await rig.StoreAsync(TaggedCodec.ToArray(Samples.Customer))).Value;
        foreach (byte[] bad in new byte[][] { tagged[..^1], [.. tagged, 0], [1, 0, 2, 2, 0xFF], [1, 6, 1, 0], [2, 1, 1, 0, 0, 1, 1] })
        {
            await rig.RefusalAsync(bad, KafkaError.PolicyViolation);
        }
    }

    [Fact]
    public async Task WithoutASchemaAValueMustBeWellFormed()
    {
        await using var rig = await KeyedRig.StartAsync(encrypt: null);
        foreach (var (format, good) in new[] { ("FIX", Samples.Fix("35=0|")), ("MESSAGE_PACK", MessagePackSerializer.ConvertFromJson("""{"a":[1]}""")), ("JSON", Item.Utf8("[1]")) })
        {
            await rig.EncryptAsync($"{{'format':'{format}'}}", Plugin);
            await rig.StoreAsync(good);
            await rig.RefusalAsync(good[..^1], KafkaError.PolicyViolation);
        }
    }
}
