namespace Tickwire.Tests;

public class KafkaErrorTests
{
    [Theory]
    [InlineData(-1, "UNKNOWN_SERVER_ERROR", false)]
    [InlineData(6, "NOT_LEADER_OR_FOLLOWER", true)]
    [InlineData(44, "POLICY_VIOLATION", false)]
    [InlineData(30000, "30000", false)]
    public void ACodeHasApachesNameOrElseItsNumber(short code, string name, bool isRetriable) => Assert.Equal((name, isRetriable), (((KafkaError)code).WireName, ((KafkaError)code).IsRetriable));

    [Fact]
    public void OnlyWireNamesAreParsed()
    {
        Assert.All(Enum.GetValues<KafkaError>(), error => Assert.True(KafkaErrors.TryParse(error.WireName, out var parsed) && parsed == error));
        Assert.All([null, "", "44", "PolicyViolation"], name => Assert.False(KafkaErrors.TryParse(name, out _)));
    }
}
