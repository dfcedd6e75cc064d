using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Http;

namespace Tickwire.Gateway;

/// <summary>The route <c>state</c>.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore holds nothing until its handle is asked for.")]
internal sealed class StateRoute(GatewayRuntime gateway)
{
    /// <summary>An answer can be as large as its state, and is held until it has been sent.</summary>
    private const int MaxQueriesAtOnce = 8;
    private const int BytesPerFlush = 64 << 10;

    private readonly SemaphoreSlim _turns = new(MaxQueriesAtOnce);

    public async Task QueryAsync(HttpContext context)
    {
        var (state, key) = (gateway.StateOf(context.Value("channel")!), context.Value("key"));
        var query = new QueryCompiler(state).Compile(context.Request.Query["query"], key is null ? null : state.Channel.FindLane(key) ?? throw Refusal.NotFound("State", state.Name, key));
        await gateway.Intake.AfterSendsAsync(() => true, context.RequestAborted);
        if (!await _turns.WaitAsync(gateway.Options.Limits.BusyTimeout, context.RequestAborted))
        {
            throw Refusal.Unavailable($"{MaxQueriesAtOnce} queries have been running for {gateway.Options.Limits.BusyTimeout}, which is {nameof(GatewayLimits.BusyTimeout)}");
        }

        try
        {
            var records = await Task.Run(() => state.Query(query), context.RequestAborted);
            var reader = new RecordReader(state.Channel.Type, BodyFormat.Json, now: default, maxCost: int.MaxValue);
            await (context.ReplyFormat() == BodyFormat.Json ? WriteJsonAsync(context, records) : context.ReplyAsync(records.SelectMany(json => reader.ReadAll(json, []))));
        }
        finally
        {
            _turns.Release();
        }
    }

    private static async Task WriteJsonAsync(HttpContext context, List<ReadOnlyMemory<byte>> records)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (BodyFormat.Json.ContentType, records.Sum(json => (long)json.Length) + Math.Max(records.Count, 1) + 1);
        var (output, unflushed) = (context.Response.BodyWriter, 0);
        await context.Response.StartAsync(context.RequestAborted);
        output.Write("["u8);
        foreach (var (index, json) in records.Index())
        {
            output.Write(index == 0 ? [] : ","u8);
            output.Write(json.Span);
            if ((unflushed += json.Length) > BytesPerFlush)
            {
                await output.FlushAsync(context.RequestAborted);
                unflushed = 0;
            }
        }

        output.Write("]"u8);
        await output.FlushAsync(context.RequestAborted);
    }
}
