namespace Tickwire.Tests;

internal static class Needs
{
    /// <summary>Skips a test that lacks something beyond the SDK, or fails it where everything is meant to be installed.</summary>
    public static void That(bool isPresent, string what)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("TICKWIRE_REQUIRE_ALL") != "1", $"TICKWIRE_REQUIRE_ALL is set, and this test needs {what}.");
        Skip.IfNot(isPresent, $"This test needs {what}.");
    }
}
