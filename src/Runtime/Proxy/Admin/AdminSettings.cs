using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Tickwire.Proxy;

/// <summary>Someone who may use the admin API. Only an admin may change anything.</summary>
internal sealed class AdminUser(string name, string password, bool isAdmin)
{
    private readonly byte[] _credentialHash = SHA256.HashData(Encoding.UTF8.GetBytes($"{name}:{password}"));

    public string Name => name;

    public bool IsAdmin => isAdmin;

    /// <summary>Compares hashes, so that the time tells nothing of a length either.</summary>
    public bool Has(ReadOnlySpan<byte> credential) => CryptographicOperations.FixedTimeEquals(SHA256.HashData(credential), _credentialHash);
}

/// <summary>Where the admin API is, and whom it serves.</summary>
internal sealed class AdminSettings
{
    public const string UsersName = "GATEWAY_ADMIN_API_USERS";

    public AdminSettings(Variables variables)
    {
        Port = variables.Int("GATEWAY_HTTP_PORT", 0, IPEndPoint.MaxPort) ?? 8888;
        SecuresMetrics = variables.Flag("GATEWAY_SECURED_METRICS") ?? true;
        MaxBodyBytes = variables.Int("GATEWAY_HTTP_MAX_BODY_BYTES", 1024) ?? 16 * 1024 * 1024;
        if (variables.Text(UsersName) is not { } text)
        {
            GeneratedPassword = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(18));
            Users = [new AdminUser("admin", GeneratedPassword, isAdmin: true)];
            return;
        }

        try
        {
            Users = Yaml.Parse(text) is { ValueKind: JsonValueKind.Array } list
                ? [.. list.EnumerateArray().Select((user, index) => ReadUser(new ConfigReader(user, $"[{index}]")))]
                : throw new ProxyConfigurationException("It must be a list, such as [{username: ann, password: ..., admin: true}].");
        }
        catch (ProxyConfigurationException error)
        {
            variables.Fail(UsersName, error.Message);
        }
    }

    public int Port { get; }

    public bool SecuresMetrics { get; }

    public int MaxBodyBytes { get; }

    public IReadOnlyList<AdminUser> Users { get; } = [];

    /// <summary>The password of <c>admin</c> for this run, if no users are set.</summary>
    public string? GeneratedPassword { get; }

    private static AdminUser ReadUser(ConfigReader user)
    {
        var read = new AdminUser(
            user.Text("username") is { Length: > 0 } name && !name.Contains(':', StringComparison.Ordinal) ? name : throw user.Fault("username", "It is required, and cannot have a colon"),
            user.Text("password") is { Length: > 0 } password ? password : throw user.Missing("password"),
            user.Flag("admin") ?? false);

        // An unknown name is not quoted, since it is often the tail of a password that has a comma.
        return user.Names.Except(["username", "password", "admin"]).Any() ? throw user.Fault("password", "Only username, password and admin may be given. Quote a password that has a comma") : read;
    }
}
