namespace Tickwire.Gateway;

/// <summary>What a request does.</summary>
internal enum Permission
{
    Read,
    Send,
    Control,
}

/// <summary>Marks a route with what it needs.</summary>
/// <param name="Permission">The permission.</param>
/// <param name="IsPage">Whether a person sees it, who is then shown the login form.</param>
/// <param name="IsEntrance">Whether it is the page that a login leads to, so that a visitor without a key is sent there and not refused.</param>
internal sealed record Needs(Permission Permission, bool IsPage = false, bool IsEntrance = false);
