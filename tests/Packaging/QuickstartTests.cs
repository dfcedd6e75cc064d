using System.Reflection;
using System.Text.RegularExpressions;

namespace Tickwire.Tests;

public class QuickstartTests
{
    [Fact]
    public void ItDecodesARealClientKeepsANewFieldAndAllocatesNothing()
    {
        string configuration = typeof(QuickstartTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        string output = Shell.Succeed(Repository.Root, "dotnet", "run", "--project", "samples/Quickstart", "--no-build", "-c", configuration);
        Assert.Contains("ClientSoftwareName = \"confluent-kafka-dotnet\"", output);
        Assert.Contains("read again: Trade { Symbol = \"VOD.L\", Price = 71.50, Size = 150, Venue = \"XPAR\" }", output);
        Assert.Contains("Fill { Symbol = \"VOD.L\", Side = Buy, Quantity = 200, Price = 71.50,", output);
        Assert.Contains("2020-01-01 09:03:00 cumqty:600", output);
        Assert.Equal(["0"], Regex.Matches(output, @"(\d+) bytes").Select(match => match.Groups[1].Value).Distinct());
    }
}
