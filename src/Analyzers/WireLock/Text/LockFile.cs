using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Tickwire.Generators;

namespace Tickwire.Analyzers.WireLock;

/// <summary>A project's lock: what it records, or why it cannot be read.</summary>
internal sealed record LockFile(string Path, Layout? Layout, Diagnostic? Fault)
{
    // The host hands out a new object when the text changes, so the lock is not read again for each keystroke.
    private static readonly ConditionalWeakTable<AdditionalText, LockFile> Cache = new();

    /// <returns>Null if the project has no lock.</returns>
    public static LockFile? Find(AnalyzerOptions options, CancellationToken cancellation) =>
        options.AdditionalFiles.FirstOrDefault(file => SchemaFile.From(file, options.AnalyzerConfigOptionsProvider, "WireLock") is not null) is { } found
            ? Cache.GetValue(found, file => Read(file, cancellation))
            : null;

    private static LockFile Read(AdditionalText file, CancellationToken cancellation)
    {
        var problems = new List<Problem>();
        var (layout, fault) = new SchemaFile(file, default, int.MaxValue).ReadText(problems, cancellation) is { } text
            ? LockReader.Read(file.Path, text)
            : (null, Diagnostic.Create(LockRules.Unreadable, problems[0].Place.ToLocation(), "it " + problems[0].Arguments[1]));
        return new LockFile(file.Path, layout, fault);
    }
}
