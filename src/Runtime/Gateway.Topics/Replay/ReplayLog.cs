namespace Tickwire.Gateway.Topics;

/// <summary>Where entries are kept: a file or a topic.</summary>
internal abstract class ReplayLog
{
    /// <summary>Names it in errors, and tells whether two modules mean the same one.</summary>
    public abstract string Place { get; }

    /// <summary>Gives the entries that are there now.</summary>
    /// <param name="mayBeMissing">Whether a log that does not exist is an empty one.</param>
    /// <param name="stopping">Ends a wait for the next.</param>
    /// <exception cref="InvalidDataException">It is damaged, or of another format.</exception>
    public abstract IEnumerable<LogEntry> Read(bool mayBeMissing, CancellationToken stopping);

    /// <param name="onFailure">Hears, on another thread, of an entry that is lost.</param>
    /// <param name="stopping">Starts the short wait of a stop.</param>
    public abstract ILogWriter Append(Action<Exception> onFailure, CancellationToken stopping);

    protected static string OtherFormat(int format) => $"is of format {format}, and this version of Tickwire reads {LogEntry.Format}.";
}

internal interface ILogWriter : IDisposable
{
    void Write(LogEntry entry);

    /// <summary>Waits until all is stored for good.</summary>
    void Flush();
}
