using System.Text;

namespace Tickwire.Tests;

/// <summary>FIX messages written with '|', framed without the code under test.</summary>
internal static class Fixed
{
    public const string Header = "49=A|56=B|34=7|52=20240315-14:30:05.120|";

    public static byte[] Frame(string body, string version = "FIX.4.4") => Seal($"8={version}|9={body.Length}|{body}");

    /// <summary>Adds the right CheckSum to anything.</summary>
    public static byte[] Seal(string start) => Bytes($"{start}10={Bytes(start).Sum(next => next) % 256:D3}|");

    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text.Replace('|', '\x01'));

    public static string Text(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes).Replace('\x01', '|');

    /// <summary>Gives the body of a message, after checking its BodyLength and its CheckSum.</summary>
    public static string Body(byte[] message)
    {
        string[] parts = Text(message).Split('|', 3);
        string body = parts[2][..^"10=000|".Length];
        Assert.Equal(Text(Frame(body, parts[0][2..])), Text(message));
        return body;
    }
}
