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
            var format = context.ReplyFormat();
            await WriteAsync(context, format, format == BodyFormat.Json ? JsonParts(records) : Slices(format.Array(records.SelectMany(Reread))));

            Record[] Reread(ReadOnlyMemory<byte> json) => new RecordReader(state.Channel.Type, BodyFormat.Json, now: default, maxCost: int.MaxValue).ReadAll(json, []);
        }
        finally
        {
            _turns.Release();
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Slices(ReadOnlyMemory<byte> bytes)
    {
        for (int start = 0; start < bytes.Length; start += BytesPerFlush)
        {
            yield return bytes.Slice(start, Math.Min(BytesPerFlush, bytes.Length - start));
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> JsonParts(List<ReadOnlyMemory<byte>> records)
    {
        ReadOnlyMemory<byte> marks = "[,]"u8.ToArray();
        yield return marks[..1];
        foreach (var (index, json) in records.Index())
        {
            yield return marks.Slice(1, Math.Min(index, 1));
            yield return json;
        }

        yield return marks[2..];
    }

    /// <summary>A client that stops reading loses its connection, and so its turn.</summary>
    private async Task WriteAsync(HttpContext context, BodyFormat format, IEnumerable<ReadOnlyMemory<byte>> parts)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (format.ContentType, parts.Sum(part => (long)part.Length));
        var (output, unflushed) = (context.Response.BodyWriter, 0);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        await context.Response.StartAsync(patience.Token);
        foreach (var part in parts)
        {
            output.Write(part.Span);
            if ((unflushed += part.Length) >= BytesPerFlush)
            {
                patience.CancelAfter(gateway.Options.Limits.SlowClientTimeout);
                await output.FlushAsync(patience.Token);
                unflushed = 0;
            }
        }

        await output.FlushAsync(patience.Token);
    }
}
