using System.Buffers;
using System.Buffers.Binary;

namespace Tickwire.Proxy;

/// <summary>The ways in which the request pump writes a frame of its own, to the broker or back to the client.</summary>
internal sealed class RequestSender(ClientConnection connection) : IDisposable
{
    private readonly ScratchBuffer _output = new(connection.Services.Budget);

    /// <summary>Notes a request that is about to be sent.</summary>
    public void Expect(in RequestFrame request, bool expectsAnswer, KafkaCall? call, Tenant? tenant = null)
    {
        if (expectsAnswer)
        {
            connection.InFlight.Add(new PendingRequest(request.CorrelationId, request.Api, request.Version, call, Tenant: tenant));
        }
        else
        {
            connection.HasSentUnanswered = true;
        }
    }

    public ValueTask ForwardAsync(RequestFrame request)
    {
        Expect(request, request.ExpectsAnswer, call: null);
        WriteFrame(request.Bytes.Span);
        return FlushAsync(connection.Broker.Link);
    }

    public ValueTask ForwardAsync(RequestFrame request, KafkaCall call, bool expectsAnswer)
    {
        call.WriteRequest(_output);
        Expect(request, expectsAnswer, call.NeedsResponse ? call : null);
        return FlushAsync(connection.Broker.Link);
    }

    /// <summary>Sends a frame to the broker, and gives its answer to the caller instead of the client.</summary>
    /// <param name="frame">The frame, without its length.</param>
    /// <param name="correlationId">Its id, or null for a bare SASL token.</param>
    public async Task<byte[]> ExchangeAsync(ReadOnlyMemory<byte> frame, int? correlationId)
    {
        var reply = new TaskCompletionSource<byte[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        connection.InFlight.Add(new PendingRequest(correlationId, ApiKeys.Find(ApiKeys.SaslAuthenticate)!, 0, Reply: reply));
        WriteFrame(frame.Span);
        await FlushAsync(connection.Broker.Link);
        return await reply.Task.WaitAsync(connection.Aborted);
    }

    /// <summary>Answers the client, after every earlier request has been.</summary>
    public ValueTask AnswerAsync(int correlationId, IKafkaMessage response, short version)
    {
        KafkaFrame.WriteResponse(_output, correlationId, response, version);
        return FlushAnswerAsync();
    }

    /// <inheritdoc cref="AnswerAsync(int, IKafkaMessage, short)"/>
    public ValueTask AnswerAsync(ReadOnlySpan<byte> frame)
    {
        WriteFrame(frame);
        return FlushAnswerAsync();
    }

    public void Dispose() => _output.Release();

    private void WriteFrame(ReadOnlySpan<byte> frame)
    {
        BinaryPrimitives.WriteInt32BigEndian(_output.GetSpan(FrameBuffer.PrefixSize + frame.Length), frame.Length);
        _output.Advance(FrameBuffer.PrefixSize);
        _output.Write(frame);
    }

    private async ValueTask FlushAnswerAsync()
    {
        await connection.InFlight.FallsToAsync(0, connection.Aborted);
        connection.Services.Metrics.CountSent(_output.Length);
        connection.Sending.Set(connection.Services.Settings.StallTimeout);
        await FlushAsync(connection.Client);
        connection.Sending.Clear();
    }

    private async ValueTask FlushAsync(Link link)
    {
        await link.Stream.WriteAsync(_output.Take());
        _output.Release();
    }
}
