using Tickwire.Tests.Clients;

namespace Tickwire.Tests.Identity;

/// <summary>kafka-python, which uses the first version of the handshake.</summary>
internal static class PythonLogin
{
    /// <returns>For each login, <c>served</c> or <c>refused</c>, with spaces between.</returns>
    public static string Try(string server, params Credential[] logins)
    {
        new KafkaPython().Require();
        string folder = Path.Combine(Repository.Root, "tests", "Proxy.Tests", "Identity");
        string output = Shell.Succeed(folder, "/usr/bin/python3", ["-W", "ignore", "log_in.py", server, .. logins.SelectMany(login => new[] { login.Mechanism, login.Username, login.Secret })]);
        return output.Trim().ReplaceLineEndings(" ");
    }
}
