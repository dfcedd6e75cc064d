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
internal sealed record Needs(Permission Permission, bool IsPage = false);
