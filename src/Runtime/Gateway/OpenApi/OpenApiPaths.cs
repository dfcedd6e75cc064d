using System.Text.Json.Nodes;

namespace Tickwire.Gateway;

/// <summary>Describes the gateway's own routes.</summary>
internal sealed class OpenApiPaths(GatewayRuntime gateway, JsonObject paths, OpenApiSchemas schemas)
{
    private const string QueryHelp = """Filters, an order and a limit, such as {"filters":[{"attr":"x","by":{"value":5,"where":"<"}}],"sort":[{"attr":"x","order":"desc"}],"limit":10}""";

    public void AddAll()
    {
        foreach (var served in gateway.Channels)
        {
            AddChannel(served, served.Channel);
        }

        foreach (var state in gateway.States)
        {
            AddWithKey(state.Channel, $"state/{state.Name}", "The newest record for each key", () => [Parameter("query", "query", Typed("string"), QueryHelp)]);
        }

        foreach (string listing in (string[])["last", "next", "state", "send", "lookup", "controls", "stream"])
        {
            Add("get", listing, $"The names that {listing} takes", ArrayOf(Typed("string")), []);
        }

        Array.ForEach(ControlRoutes.Names, name => Add(name == "shutdown" ? "post" : "get", $"controls/{name}", $"The control {name}", ArrayOf(Typed("object")), []));
        Add("get", "lookup/id/{id}", "A recent record of any channel", ArrayOf(Typed("object")), [Parameter("id", "path", Typed("string"))]);
        Add("get", "channels_graph", "The modules that get and set each channel", Typed("object"), []);
    }

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonObject ArrayOf(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    private static JsonObject Parameter(string name, string place, JsonObject schema, string description = "") =>
        new() { ["name"] = name, ["in"] = place, ["required"] = place == "path", ["description"] = description, ["schema"] = schema };

    private static JsonObject KeyOf(GatewayChannel basket) => Parameter("key", "path", new() { ["type"] = "string", ["enum"] = new JsonArray([.. basket.KeyNames.Select(key => (JsonNode)key)]) });

    private static JsonObject Content(JsonObject schema) => new()
    {
        [BodyFormat.Json.ContentType] = new JsonObject { ["schema"] = schema },
        [BodyFormat.MessagePack.ContentType] = new JsonObject { ["schema"] = schema.DeepClone() },
    };

    private JsonObject Records(GatewayChannel channel) => ArrayOf(schemas.ReferenceTo(channel.Type));

    private void AddChannel(ServedChannel served, GatewayChannel channel)
    {
        AddWithKey(channel, $"last/{channel.Name}", "The last tick", () => []);
        AddWithKey(channel, $"next/{channel.Name}", "The next tick", () => [Parameter("timeout", "query", Typed("number"), "The seconds to wait, after which the answer is empty")]);
        foreach (string method in served.HasLookup ? (string[])["get", "post"] : [])
        {
            Add(method, $"lookup/{channel.Name}/{{id}}", "A recent record, by its id", Records(channel), [Parameter("id", "path", Typed("string"))]);
        }

        if (served.TakesSends)
        {
            var oneOrMany = new JsonObject { ["anyOf"] = new JsonArray(schemas.ReferenceTo(channel.Type), Records(channel)) };
            Add("post", channel.IsBasket ? $"send/{channel.Name}/{{key}}" : $"send/{channel.Name}", "Tick records", Records(channel), channel.IsBasket ? [KeyOf(channel)] : [], oneOrMany);
        }

        if (served.TakesSends && channel.IsBasket)
        {
            Add("post", $"send/{channel.Name}", "Tick several keys in one cycle", Records(channel), [], new JsonObject { ["type"] = "object", ["additionalProperties"] = schemas.ReferenceTo(channel.Type) });
        }
    }

    private void AddWithKey(GatewayChannel channel, string path, string summary, Func<JsonArray> parameters)
    {
        Add("get", path, summary, Records(channel), parameters());
        if (channel.IsBasket)
        {
            var keyed = parameters();
            keyed.Insert(0, KeyOf(channel));
            Add("get", path + "/{key}", summary + ", of one key of the basket", Records(channel), keyed);
        }
    }

    private void Add(string method, string path, string summary, JsonObject answer, JsonArray parameters, JsonObject? body = null)
    {
        var operation = new JsonObject
        {
            ["tags"] = new JsonArray(path.Split('/')[0]),
            ["summary"] = $"{summary}: {path}",
            ["operationId"] = $"{method}_{path.Replace("/{", "_by_", StringComparison.Ordinal).Replace('/', '_').TrimEnd('}')}",
            ["parameters"] = parameters,
            ["responses"] = new JsonObject
            {
                ["200"] = new JsonObject { ["description"] = "Success", ["content"] = Content(answer) },
                ["default"] = new JsonObject { ["description"] = "An error, whose member detail gives the cause" },
            },
        };
        if (body is not null)
        {
            operation["requestBody"] = new JsonObject { ["required"] = true, ["content"] = Content(body) };
        }

        OpenApiDocument.Child(paths, $"{gateway.Options.Prefix}/{path}")[method] = operation;
    }
}
