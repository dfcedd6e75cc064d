using System.Net.WebSockets;
using System.Text;

namespace Tickwire.Tests;

/// <summary>A WebSocket that speaks JSON with single quotes.</summary>
internal sealed class Socket(ClientWebSocket raw) : IDisposable
{
    public ClientWebSocket Raw => raw;

    public Task SayAsync(string json) => raw.SendAsync(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);

    /// <summary>Subscribes, and waits until that holds.</summary>
    public async Task SubscribeAsync(string channel)
    {
        await SayAsync($"{{'action':'subscribe','channel':'{channel}','id':1}}");
        Assert.Equal("{'id':1,'ok':true}", await HearAsync());
    }

    /// <summary>Gives the next frame, or the status and the reason of a close.</summary>
    public async Task<string> HearAsync()
    {
        using var patience = new CancellationTokenSource(Patience);
        using var message = new MemoryStream();
        byte[] buffer = new byte[16_384];
        for (WebSocketReceiveResult part = null; part?.EndOfMessage != true; message.Write(buffer, 0, part.Count))
        {
            part = await raw.ReceiveAsync(buffer, patience.Token);
        }

        return raw.CloseStatus is { } status ? $"{(int)status} {raw.CloseStatusDescription}" : Bare(JsonNode.Parse(message.ToArray()));
    }

    public void Dispose() => raw.Dispose();
}
