namespace Tickwire.Graph;

/// <summary>Reads and writes files of one JSON value a line. The values are structs, or the built-in types that a struct's field can have.</summary>
public static class JsonLinesFiles
{
    /// <summary>Ticks the lines of a file that <see cref="WriteJsonLines"/> wrote, as a curve does: <c>{"time":"2020-01-01T09:30:00Z","value":...}</c>.</summary>
    public static SourceEdge<T> ReadJsonLines<T>(this TickGraph graph, string path) =>
        Read<JsonLine<T>, T>(graph, path, static line => (line.Time, line.Value));

    /// <summary>Ticks the lines of a file of structs that hold their own times, as a curve does.</summary>
    public static SourceEdge<T> ReadJsonLines<T>(this TickGraph graph, string path, Func<T, NanoTime> timeOf)
        where T : IStruct<T>
    {
        ArgumentNullException.ThrowIfNull(timeOf);
        return Read<T, T>(graph, path, value => (timeOf(value), value));
    }

    /// <summary>Writes each tick as a line, with its time. A live run flushes every line, and a simulation flushes at the stop.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="path">The file, which is opened when the run starts.</param>
    /// <param name="append">Whether to keep the lines that it has, and not replace it.</param>
    /// <exception cref="NotSupportedException">The values have no JSON form.</exception>
    public static void WriteJsonLines<T>(this Edge<T> edge, string path, bool append = false)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // Describing the line finds its codec, and so fails before the file is replaced.
        _ = SchemaOf<JsonLine<T>>();
        new JsonLinesSink<T>(path, append).Connect(edge, $"WriteJsonLines({Path.GetFileName(path)})");
    }

    private static string SchemaOf<TLine>()
        where TLine : IStruct<TLine> => TLine.Metadata.ToJsonSchema();

    private static SourceEdge<T> Read<TLine, T>(TickGraph graph, string path, Func<TLine, (NanoTime, T)> toRow)
        where TLine : IStruct<TLine>
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return graph.Curve(JsonLinesReader.Read(path, toRow), $"ReadJsonLines({Path.GetFileName(path)})");
    }
}
