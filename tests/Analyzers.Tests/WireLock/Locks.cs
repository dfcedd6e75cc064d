using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Tickwire.Tests;

/// <summary>Does in memory what a build and the UpdateWireLock target do with a lock.</summary>
internal static class Locks
{
    public static TestProject Code(string source) => new TestProject().Source("using System.Text.Json.Serialization;\n" + source, "Code.cs");

    public static TestProject Locked(this TestProject project, string text) => project.Locked(SourceText.From(text));

    public static TestProject Locked(this TestProject project, SourceText text)
    {
        project.Files.Add(new TestFile("wire.lock", text, "WireLock"));
        return project;
    }

    /// <returns>The new text, an empty one if the lock is up to date, or null if the update is refused.</returns>
    public static string Update(this TestProject project, bool acceptBreaks = false)
    {
        project.Properties["_TickwireWireLockConsent"] = acceptBreaks ? "AcceptBreaks" : "Update";
        var found = project.Diagnose(DiagnosticSeverity.Info);
        project.Properties.Clear();
        var carrier = found.SingleOrDefault(diagnostic => diagnostic.Id == "TW3111");
        Assert.True(carrier is null == found.Any(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning), string.Join('\n', found));
        return carrier is null ? null : Encoding.UTF8.GetString(Convert.FromBase64String(carrier.Properties["TickwireWireLock"]));
    }

    /// <summary>Checks that the project has this one error, and gives its file and the text at its place.</summary>
    public static string Fails(this TestProject project, string id, string message)
    {
        var found = Assert.Single(project.Diagnose());
        Assert.Equal((id, DiagnosticSeverity.Error), (found.Id, found.Severity));
        Assert.Contains(message, found.GetMessage(CultureInfo.InvariantCulture));
        string path = found.Location.GetLineSpan().Path;
        var text = found.Location.SourceTree?.GetText() ?? project.Files.Single(file => file.Path == path).GetText();
        return $"{path}: {text.ToString(found.Location.SourceSpan).Trim()}";
    }
}
