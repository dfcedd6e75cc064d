using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Generators.Gateway;

/// <summary>Writes the other half of a <c>[Channels]</c> class: its properties, the method that makes them, and its client.</summary>
internal static class ChannelsEmitter
{
    private const string Gateway = "global::" + ChannelsParser.Namespace;

    public static SourceText Emit(ChannelsModel model)
    {
        var code = new SourceWriter(model.Home.Namespace, model.DisabledWarnings.Count == 0 ? null : string.Join(", ", model.DisabledWarnings));
        var sound = model.Channels.Where(channel => !channel.IsBroken).ToList();
        var containers = model.Home.Containers.Select(container => code.Block(container)).ToList();
        using (code.Block(model.Home.Declaration + (model.HasBaseType ? "" : $" : {Gateway}.ChannelSet")))
        {
            code.Lines(sound.Select(channel => $"private {TypeOf(channel)} __{channel.Property} = null!;"));
            foreach (var channel in model.Channels)
            {
                string value = channel.IsBroken ? "null!" : "__" + channel.Property;
                string body = channel.Declared.Setter is { } setter ? $"{{ {(channel.Declared.Getter is { } getter ? $"{getter} => {value}; " : "")}{setter} {{ }} }}" : $"=> {value};";
                code.Gap().Line($"{channel.Declared.Modifiers} {TypeOf(channel)} {CSharp.Identifier(channel.Property)} {body}");
            }

            using (code.InheritDoc().Block("protected override void DeclareChannels()"))
            {
                code.Lines(model.HasBaseType ? ["base.DeclareChannels();"] : []).Lines(sound.SelectMany(Declare));
            }

            EmitClient(code, model, sound);
        }

        containers.ForEach(container => container.Dispose());
        return code.ToSourceText();
    }

    private static string TypeOf(Channel channel) => $"{Gateway}.Gateway{channel.Kind}{channel.TypeArguments}";

    private static string ListOf(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(CSharp.Literal))}]";

    private static IEnumerable<string> Declare(Channel channel)
    {
        string?[] rest =
        [
            $" = Add{channel.Kind}{channel.TypeArguments}({CSharp.Literal(channel.Name)})",
            channel.Keys.Count > 0 ? $".AddKeys({ListOf(channel.Keys)})" : null,
            channel.IsSendable ? ".AllowSend()" : null,
            channel.IsOmittedFromLookup ? ".OmitFromLookup()" : null,
            .. channel.States.Select(state => $".AddState({ListOf(state.Keys)}{(state.Name is null ? "" : $", {CSharp.Literal(state.Name)}")})"),
        ];
        return rest.OfType<string>().Select(statement => $"__{channel.Property}{statement};");
    }

    private static void EmitClient(SourceWriter code, ChannelsModel model, List<Channel> channels)
    {
        code.Summary("Calls a gateway that has these channels, over REST and WebSocket.");
        code.Line("/// <param name=\"address\">The application's address, such as <c>http://localhost:5000</c>.</param>").Line("/// <param name=\"options\">The client's settings.</param>");
        string baseType = model.Inherited is null ? $"{Gateway}.GatewayClient" : $"{model.Inherited}.{ChannelsParser.Client}";
        using (code.Block($"public {(model.Inherited is null ? "" : "new ")}partial class {ChannelsParser.Client}(global::System.Uri address, {Gateway}.GatewayClientOptions? options = null) : {baseType}(address, options)"))
        {
            foreach (var channel in channels.Where(channel => channel.IsPublic || channel.Declared.Modifiers.Contains("internal")))
            {
                string kind = channel.Kind == ChannelKind.Basket ? "Basket" : "Channel";
                code.Summary($"The calls on <c>{channel.Name}</c>.")
                    .Line($"{(channel.IsPublic ? "public" : "internal")} {Gateway}.{kind}Client{channel.TypeArguments} {CSharp.Identifier(channel.Property)} => Get{kind}{channel.TypeArguments}({CSharp.Literal(channel.Name)});");
            }
        }
    }
}
