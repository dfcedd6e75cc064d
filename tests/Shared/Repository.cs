namespace Tickwire.Tests;

/// <summary>Where the checkout and the conformance data are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The folder of conformance data, which may not exist.</summary>
    public static string Conformance { get; } =
        Path.GetFullPath(Environment.GetEnvironmentVariable("TICKWIRE_CONFORMANCE") is { Length: > 0 } folder ? folder : "../shared", Root);

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Sdk.sln")) ? folder.FullName : FindRoot(folder.Parent);

    /// <summary>Gives the first of some programs that is on the path, or null.</summary>
    public static string FindProgram(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
}
