using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;

namespace Tickwire.Proxy;

/// <summary>A JSON file with a format version that only its owner can read, and that a crash leaves either old or new.</summary>
internal static partial class PrivateFile
{
    private const int LockAttempts = 100;

    /// <returns>Null if there is no such file.</returns>
    /// <exception cref="ProxyConfigurationException">It cannot be read, or has another format.</exception>
    public static T? Read<T>(string path, int format, Func<ConfigReader, T> read)
        where T : class
    {
        try
        {
            var file = new ConfigReader(SavedJson.Parse(File.ReadAllBytes(path)));
            long found = file.Number("format") ?? throw file.Missing("format");
            var content = found == format ? read(file) : throw file.Fault("format", $"It is {found}, and this version of Tickwire reads {format}");
            file.Finish();
            return content;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (Exception error) when (error is ProxyConfigurationException or IOException or UnauthorizedAccessException)
        {
            throw new ProxyConfigurationException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>Keeps other processes from changing the file between a read and a write.</summary>
    public static async Task<IDisposable> LockAsync(string path)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                return new FileStream(path + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (UnauthorizedAccessException error)
            {
                throw new IOException(error.Message, error);
            }
            catch (IOException) when (attempt < LockAttempts && File.Exists(path + ".lock"))
            {
                await Task.Delay(TimeSpan.FromMilliseconds(50));
            }
        }
    }

    public static void Replace(string path, Action<Utf8JsonWriter> write)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            File.Delete(path + ".new");
            using (var file = new FileStream(path + ".new", options))
            {
                using (var json = new Utf8JsonWriter(file, new JsonWriterOptions { Indented = true }))
                {
                    write(json);
                }

                file.Flush(flushToDisk: true);
            }

            File.Move(path + ".new", path, overwrite: true);
            FlushFolder(path);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    /// <summary>Makes the file's name last. Until its folder is on disk, a power cut can undo the rename that put it there.</summary>
    public static void FlushFolder(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            // The framework refuses to open a folder.
            int descriptor = Open(Path.GetDirectoryName(path)!, flags: 0);
            using var folder = descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw new IOException($"Cannot open the folder of {path}: {Marshal.GetLastPInvokeErrorMessage()}.");
            RandomAccess.FlushToDisk(folder);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Open(string path, int flags);
}
