using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Tickwire.Gateway;

/// <summary>The routes <c>last</c>, <c>next</c>, <c>send</c> and <c>lookup</c>, and the listings.</summary>
internal sealed class ChannelRoutes(GatewayRuntime gateway)
{
    private readonly Sender _sender = new(gateway);

    public void MapTo(IEndpointRouteBuilder api)
    {
        api.Get("last/{channel}/{**key}", LastAsync);
        api.Get("next/{channel}/{**key}", NextAsync);
        api.Get("state/{channel}/{**key}", new StateRoute(gateway).QueryAsync);
        api.Route("send/{channel}/{**key}", "POST", Permission.Send, SendAsync);
        api.Route("lookup/{channel}/{**id}", "GET, HEAD, POST", Permission.Read, LookupAsync);
        api.Get("channels_graph", context => context.ReplyAsync(gateway.Users, GatewayJson.Types.DictionaryStringChannelUsers));

        List(api, "last", gateway.Channels.Select(channel => channel.Channel.Name));
        List(api, "next", gateway.Channels.Select(channel => channel.Channel.Name));
        List(api, "state", gateway.States.Select(state => state.Name));
        List(api, "send", gateway.Channels.Where(channel => channel.TakesSends).SelectMany(channel => channel.Channel.Lanes.Select(lane => lane.Name).Append(channel.Channel.Name)));
        List(api, "lookup", gateway.Channels.Where(channel => channel.HasLookup).Select(channel => channel.Channel.Name));
        List(api, "controls", ControlRoutes.Names);
    }

    private static void List(IEndpointRouteBuilder api, string verb, IEnumerable<string> names)
    {
        string[] sorted = [.. names.Distinct().Order(StringComparer.Ordinal)];
        api.Get(verb, context => context.ReplyAsync(sorted, GatewayJson.Types.StringArray));
    }

    private (ServedChannel Channel, Lane? Lane) Target(HttpContext context)
    {
        var channel = gateway.ChannelOf(context.Value("channel")!);
        return (channel, channel.LaneOf(context.Value("key")));
    }

    private Task LastAsync(HttpContext context)
    {
        var (channel, lane) = Target(context);
        if (!gateway.Intake.IsSettled || lane is null || channel.Last(lane) is not { } tick)
        {
            return LastAfterSendsAsync(context, channel, lane);
        }

        var format = context.ReplyFormat();
        return context.ReplyAsync(format, tick.In(format));
    }

    private async Task LastAfterSendsAsync(HttpContext context, ServedChannel channel, Lane? lane) =>
        await context.ReplyAsync(await gateway.Intake.AfterSendsAsync(() => channel.LastRecords(lane), context.RequestAborted));

    private async Task NextAsync(HttpContext context)
    {
        var (channel, lane) = Target(context);
        var timeout = (string?)context.Request.Query["timeout"] is not { } text ? gateway.Options.Limits.NextTimeout
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds >= 0 && seconds <= DurationAttribute.Longest.TotalSeconds ? TimeSpan.FromSeconds(seconds)
            : throw Refusal.Invalid(["query", "timeout"], $"it must be a number of seconds, from 0 to {DurationAttribute.Longest.TotalSeconds}");
        var next = await gateway.Intake.AfterSendsAsync(() => channel.NextAsync(lane), context.RequestAborted);
        await ((Task)next.WaitAsync(timeout, context.RequestAborted)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await context.ReplyAsync(next.IsCompleted ? await next : []);
    }

    private async Task SendAsync(HttpContext context)
    {
        var (channel, format) = (_sender.Open(context.Value("channel")!), context.RequestFormat());
        var parcel = _sender.Read(channel, context.Value("key"), await ReadBodyAsync(context, format), format, "body");
        var replyFormat = context.ReplyFormat();
        byte[] echo = replyFormat.Array(parcel.Records);
        gateway.Intake.Send(parcel.Ticks);
        await context.ReplyAsync(replyFormat, echo);
    }

    private async Task<ReadOnlyMemory<byte>> ReadBodyAsync(HttpContext context, BodyFormat format)
    {
        int limit = gateway.Options.Limits.MaxBodyBytes;
        try
        {
            return format.Open(await context.ReadBodyAsync(limit) ?? throw Refusal.TooLarge("The body's size in bytes", limit, nameof(GatewayLimits.MaxBodyBytes)));
        }
        catch (InvalidDataException error)
        {
            throw Refusal.Invalid(["body"], error.Message);
        }
    }

    private async Task LookupAsync(HttpContext context)
    {
        var (name, id) = (context.Value("channel")!, context.Value("id") ?? throw new Refusal(StatusCodes.Status404NotFound, "Not Found"));

        // A record that was sent to one channel may be looked for in another of its type.
        var named = name == Stamp.IdMember ? null : gateway.ChannelOf(name);
        var places = named is null ? gateway.Channels : gateway.Channels.Where(channel => channel.Channel.Type == named.Channel.Type).Prepend(named);
        var found = await gateway.Intake.AfterSendsAsync(() => places.Select(channel => channel.Find(id)).FirstOrDefault(record => record is not null), context.RequestAborted);
        await context.ReplyAsync(found is not null ? [found] : named is not null ? [] : throw Refusal.NotFound("Record", id));
    }
}
