using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Tickwire.Gateway;

/// <summary>Serves one folder, and nothing that is hidden in it or that a link leads to outside it.</summary>
/// <param name="root">The folder, or null for none.</param>
internal sealed class OutputsFolder(string? root)
{
    private const int MaxLinks = 40;

    private static readonly FileExtensionContentTypeProvider Types = new() { Mappings = { [".log"] = "text/plain; charset=utf-8", [".txt"] = "text/plain; charset=utf-8" } };

    public Task ServeAsync(HttpContext context)
    {
        string[] steps = ((string?)context.Request.RouteValues["path"] ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries);
        try
        {
            return Find(steps) switch
            {
                DirectoryInfo folder => ListAsync(context, folder, steps),
                FileInfo file => SendAsync(context, file),
                _ => NotFoundAsync(context),
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return NotFoundAsync(context);
        }
    }

    private static Task NotFoundAsync(HttpContext context) => Replies.RefuseAsync(context, new Refusal(StatusCodes.Status404NotFound, "Not Found"));

    private static bool IsPlainName(string name) => !name.StartsWith('.') && !name.Contains('\\') && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;

    /// <summary>Follows every link in a path, since the framework follows only one at its end.</summary>
    private static string RealPath(string path, ref int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = RealPath(parent, ref linksLeft);
        path = Path.Join(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is not { } target ? path
            : --linksLeft > 0 ? RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, parent)), ref linksLeft)
            : throw new IOException("The links form a loop.");
    }

    private static Task SendAsync(HttpContext context, FileInfo file)
    {
        // A page among the outputs must not act with the gateway's origin.
        (context.Response.Headers.ContentSecurityPolicy, context.Response.Headers.XContentTypeOptions) = ("sandbox", "nosniff");
        string type = Types.TryGetContentType(file.Name, out string? known) ? known : "application/octet-stream";

        // A pipe or a device has no length, and opening one could block.
        var content = file.Length == 0 ? Stream.Null : new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Results.Stream(content, type, enableRangeProcessing: true).ExecuteAsync(context);
    }

    private FileSystemInfo? Find(string[] steps)
    {
        if (root is null || !Array.TrueForAll(steps, IsPlainName))
        {
            return null;
        }

        int linksLeft = MaxLinks;
        string top = RealPath(Path.TrimEndingDirectorySeparator(root), ref linksLeft), path = RealPath(Path.Join([top, .. steps]), ref linksLeft), within = Path.GetRelativePath(top, path);
        bool isInside = within == "." || (!Path.IsPathRooted(within) && Array.TrueForAll(within.Split(Path.DirectorySeparatorChar), IsPlainName));
        return !isInside ? null : Directory.Exists(path) ? new DirectoryInfo(path) : File.Exists(path) ? new FileInfo(path) : null;
    }

    private static Task ListAsync(HttpContext context, DirectoryInfo folder, string[] steps)
    {
        string here = Html.Link(context, "/outputs") + string.Concat(steps.Select(step => "/" + Uri.EscapeDataString(step)));
        var rows = folder.EnumerateFileSystemInfos().Where(entry => IsPlainName(entry.Name)).OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .Select(entry => $"""<li><a href="{here}/{Uri.EscapeDataString(entry.Name)}">{Html.Encode(entry.Name)}{(entry is DirectoryInfo ? "/" : "")}</a>""");
        return Html.WriteAsync(context, string.Join('/', ["outputs", .. steps]), $"<ul>{string.Concat(rows)}</ul>");
    }
}
