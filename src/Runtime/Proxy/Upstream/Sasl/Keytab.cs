using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Tickwire.Proxy;

/// <summary>Hands a keytab to the system's Kerberos, which takes one for the whole process, and logs in as its first principal.</summary>
internal static class Keytab
{
    private static string? _inUse;

    /// <exception cref="ProxyConfigurationException">It cannot be read, is for another principal, or is not the process's first.</exception>
    public static void Use(string path, string? principal)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new ProxyConfigurationException("Windows does not read keytabs. Leave useKeyTab out, and run the proxy as the principal.");
        }

        string first = FirstPrincipal(path = Path.GetFullPath(path));
        if (principal is not null && principal != first && !first.StartsWith(principal + "@", StringComparison.Ordinal))
        {
            throw new ProxyConfigurationException($"The first principal in {path} is {first}, and only that one can log in.");
        }

        string? earlier = Interlocked.CompareExchange(ref _inUse, path, null);
        if (earlier is null)
        {
            Export("KRB5_CLIENT_KTNAME", $"FILE:{path}");
            Export("KRB5CCNAME", "MEMORY:tickwire");
        }
        else if (earlier != path)
        {
            throw new ProxyConfigurationException($"A process can have one keytab, and this one has {earlier}.");
        }
    }

    private static string FirstPrincipal(string path)
    {
        try
        {
            ReadOnlySpan<byte> rest = File.ReadAllBytes(path) is [5, 2, .. var entries] ? entries : throw new InvalidDataException("It is not a keytab.");

            // An entry that was deleted has a negative size.
            while (BinaryPrimitives.ReadInt32BigEndian(rest) is < 0 and var size)
            {
                rest = rest[(sizeof(int) - size)..];
            }

            string[] names = new string[BinaryPrimitives.ReadUInt16BigEndian(rest[sizeof(int)..]) + 1];
            rest = rest[(sizeof(int) + sizeof(ushort))..];
            for (int index = 0; index < names.Length; index++)
            {
                int end = sizeof(ushort) + BinaryPrimitives.ReadUInt16BigEndian(rest);
                names[index] = Encoding.UTF8.GetString(rest[sizeof(ushort)..end]);
                rest = rest[end..];
            }

            return $"{string.Join('/', names[1..])}@{names[0]}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            throw new ProxyConfigurationException($"Cannot use {path}: {(error is ArgumentException ? "It is cut short." : error.Message)}", error);
        }
    }

    // The runtime keeps its own copy of the environment, which native libraries do not see.
    private static void Export(string name, string value)
    {
        if (SetVariable(Encoding.UTF8.GetBytes(name + '\0'), Encoding.UTF8.GetBytes(value + '\0'), overwrite: 1) != 0)
        {
            throw new ProxyConfigurationException($"Cannot set {name}.");
        }
    }

    [DllImport("libc", EntryPoint = "setenv")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int SetVariable(byte[] name, byte[] value, int overwrite);
}
