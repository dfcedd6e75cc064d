namespace Tickwire;

/// <summary>Reads FIX messages from logs as people keep them: after timestamps, with any usual delimiter, in UTF-8 or UTF-16.</summary>
public static class FixLog
{
    /// <summary>Gives each message as it was on the wire, with its line. Lines that have none are passed over.</summary>
    /// <param name="log">The log, which is read as the messages are asked for, and is left open.</param>
    /// <param name="onGarbled">Hears the line and the cause of a message that is cut short or damaged. Without it, such a message ends the reading.</param>
    /// <param name="options">Has the limit on a message.</param>
    /// <exception cref="InvalidDataException">A message is garbled.</exception>
    public static IEnumerable<(long Line, byte[] Message)> ReadAll(Stream log, Action<long, string>? onGarbled = null, CodecOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(log);
        return Scan();

        IEnumerable<(long, byte[])> Scan()
        {
            foreach (var (line, message, fault) in new LogScanner(new LogWindow(log, beforeWaiting: () => { }), Math.Min(CodecOptions.MaxFixMessageBytesOf(options), LogScanner.MostBytes)).Entries())
            {
                if (fault is null)
                {
                    yield return (line, message);
                }
                else if (fault != LogScanner.NoMessage)
                {
                    (onGarbled ?? throw new InvalidDataException($"The message in line {line} is garbled: {fault}."))(line, fault);
                }
            }
        }
    }
}
