using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Tickwire.CompilerServices;

/// <summary>
/// Why the last read on this thread failed. A failing read records its cause here and returns, and each caller adds its
/// step of the path on the way out. So good input pays nothing for error reports, and a Try method throws nothing.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WireFault
{
    /// <summary>What a generated read method returns in place of a position when it fails.</summary>
    public const int Failed = -1;

    [ThreadStatic]
    private static Report? _report;

    private static Report Current => _report ??= new Report();

    /// <summary>Adds a field to the path.</summary>
    /// <returns><see cref="Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int In(string field)
    {
        Current.Steps.Add((field, 0));
        return Failed;
    }

    /// <summary>Adds an item of a list field to the path.</summary>
    /// <returns><see cref="Failed"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int In(string field, int index)
    {
        AtIndex(index);
        return In(field);
    }

    /// <summary>Makes the exception for the recorded fault.</summary>
    /// <param name="root">The name of the type that was being read.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static WireFormatException ToException(string root)
    {
        var report = Current;
        var path = new StringBuilder(root);
        for (int step = report.Steps.Count - 1; step >= 0; step--)
        {
            var (field, index) = report.Steps[step];
            _ = field is null ? path.Append(CultureInfo.InvariantCulture, $"[{index}]") : path.Append('.').Append(field);
        }

        var (inner, first) = (report.Inner, report.Subject ?? (object)report.First);
        report.Inner = null;
        return new WireFormatException(report.Offset, path.ToString(), string.Format(CultureInfo.InvariantCulture, report.Cause, first, report.Second), inner);
    }

    /// <summary>Makes the exception for the recorded fault.</summary>
    /// <param name="root">The type that was being read.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static WireFormatException ToException(Type root) => ToException(root.Name.Split('`')[0]);

    /// <summary>Records that a required field is absent.</summary>
    /// <returns><see cref="Failed"/>.</returns>
    public static int Missing(int offset, string field)
    {
        Record(offset, "it is required, and missing");
        return In(field);
    }

    /// <summary>Records that a user's constructor or setter refused what was read.</summary>
    /// <returns><see cref="Failed"/>.</returns>
    public static int Refused(int offset, Exception error, string? field = null)
    {
        Record(offset, "the value was refused: {0}", error.Message.TrimEnd('.'), error);
        return field is null ? Failed : In(field);
    }

    /// <summary>Starts a report. <paramref name="cause"/> is a format string, filled in only if an exception is made.</summary>
    /// <returns>False, for the caller to return.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool Record(long offset, string cause, long first = 0, long second = 0)
    {
        var report = Current;
        report.Steps.Clear();
        (report.Offset, report.Cause, report.First, report.Second, report.Subject, report.Inner) = (offset, cause, first, second, null, null);
        return false;
    }

    /// <summary>Starts a report whose cause quotes some text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool Record(long offset, string cause, string subject, Exception? inner = null)
    {
        Record(offset, cause);
        (Current.Subject, Current.Inner) = (subject, inner);
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool Truncated(int offset, long needed, int remaining) =>
        Record(offset, "the input ends too soon: it needs {0} more byte(s) and has {1}", needed, remaining);

    /// <summary>Records which field of a run, such as <c>"Partition:4 Offset:8"</c>, the input ends in.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static void TruncatedIn(string layout, int position, int end)
    {
        foreach (string[] field in layout.Split(' ').Select(entry => entry.Split(':')))
        {
            int size = int.Parse(field[1], CultureInfo.InvariantCulture);
            if (size > end - position)
            {
                Truncated(position, size, end - position);
                In(field[0]);
                return;
            }

            position += size;
        }
    }

    /// <summary>Makes text from the input fit for a message: short, and on one line.</summary>
    internal static string Quote(ReadOnlySpan<byte> utf8) => string.Concat(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, 100)]).Select(next => char.IsControl(next) ? ' ' : next));

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool AtIndex(int index)
    {
        Current.Steps.Add((null, index));
        return false;
    }

    private sealed class Report
    {
        public List<(string? Field, int Index)> Steps { get; } = [];

        public long Offset { get; set; }

        public string Cause { get; set; } = "";

        public long First { get; set; }

        public long Second { get; set; }

        public string? Subject { get; set; }

        public Exception? Inner { get; set; }
    }
}
