namespace Tickwire.Tests;

public class SchemaLockTests
{
    private const string Id = """{ "name": "Id", "type": "int32", "versions": "0+", "default": "-1" },""";
    private const string Note = """{ "name": "Note", "type": "string", "versions": "1+" },""";
    private const string Trace = """{ "name": "Trace", "type": "int64", "taggedVersions": "1+", "tag": 0 },""";

    private const string Schema = $$"""
        { "name": "PingRequest", "type": "request", "apiKey": 7, "validVersions": "0-1", "flexibleVersions": "1+", "fields": [
          {{Id}}{{Note}}{{Trace}}
          { "name": "Hosts", "type": "[]Host", "versions": "0+", "fields": [ { "name": "Port", "type": "uint16", "versions": "0+" } ] },
          { "name": "Route", "type": "Hop", "versions": "1+" }
        ], "commonStructs": [ { "name": "Hop", "versions": "0+", "fields": [ { "name": "Cost", "type": "float64", "versions": "0+" } ] } ] }
        """;

    private static readonly string Shipped = Project(Schema).Update();

    [Theory]
    [InlineData(Id, Id + """{ "name": "Span", "type": "uuid", "taggedVersions": "1+", "tag": 1 },""")]
    [InlineData(Note + Trace, Trace + Note)]
    [InlineData("[]Host", "[]Server")]
    [InlineData("\"-1\"", "-1, \"about\": \"Who asks\"")]
    public void ACompatibleChangePasses(string from, string to) => Assert.Empty(Changed(from, to).Diagnose());

    [Fact]
    public void ANewVersionMayDifferInAnyWay()
    {
        string next = Schema.Replace("0-1", "0-2", StringComparison.Ordinal)
            .Replace(Id, """{ "name": "Id", "type": "int32", "versions": "0-1", "default": "-1" }, { "name": "Key", "type": "uuid", "versions": "2+" },""", StringComparison.Ordinal)
            .Replace("\"string\",", "\"string\", \"nullableVersions\": \"2+\",", StringComparison.Ordinal);
        var project = Project(next).Locked(Shipped);
        Assert.Empty(project.Diagnose());
        Assert.Contains("field Key uuid versions 2\n", project.Update());
    }

    [Theory]
    [InlineData("int32", "int64", "was 'int32' and is now 'int64'", "Ping.json: \"Id\"")]
    [InlineData("uint16", "int32", "Version 0 of 'Test.PingRequest'", "Ping.json: \"Port\"")]
    [InlineData("float64", "int64", "Version 1 of 'Test.PingRequest'", "Ping.json: \"Cost\"")]
    [InlineData("\"-1\"", "\"5\"", "now has the default \"5\"", "Ping.json: \"Id\"")]
    [InlineData(Id + Note, Note + Id, "came before 'Note'", "Ping.json: \"Id\"")]
    [InlineData(Id, Id + """{ "name": "Key", "type": "uuid", "versions": "1+" },""", "'Key' is new", "Ping.json: \"Key\"")]
    [InlineData(Note, "", "'Note' is gone", "wire.lock: field Note string versions 1 compact 1")]
    [InlineData("\"string\",", "\"string\", \"nullableVersions\": \"1+\",", "has become nullable", "Ping.json: \"Note\"")]
    [InlineData("\"string\",", "\"string\", \"flexibleVersions\": \"none\",", "another encoding", "Ping.json: \"Note\"")]
    [InlineData("\"string\",", "\"string\", \"taggedVersions\": \"1+\", \"tag\": 1,", "has become tagged", "Ping.json: \"Note\"")]
    [InlineData("\"tag\": 0", "\"tag\": 1", "had tag 0", "Ping.json: \"Trace\"")]
    [InlineData("\"flexibleVersions\": \"1+\"", "\"flexibleVersions\": \"0+\"", "has become flexible", "Ping.json: \"0-1\"")]
    [InlineData("0-1", "1", "dropped version", "Ping.json: \"1\"")]
    [InlineData("\"apiKey\": 7", "\"apiKey\": 8", "API key 8", "Ping.json: \"0-1\"")]
    public void AChangeToAShippedVersionIsOneErrorAndNeedsTheSwitch(string from, string to, string message, string place)
    {
        var project = Changed(from, to);
        Assert.Equal(place, project.Fails("TW3110", message));
        Assert.Null(project.Update());
        Assert.Empty(Project(Schema.Replace(from, to, StringComparison.Ordinal)).Locked(project.Update(acceptBreaks: true)).Diagnose());
    }

    [Fact]
    public void ARemovedTaggedFieldRetiresItsTagForGood()
    {
        var without = Changed(Trace, "");
        Assert.StartsWith("wire.lock: field Trace", without.Fails("TW3104", "To retire its tag"));
        var reuse = Project(Schema.Replace("Trace", "Span", StringComparison.Ordinal)).Locked(without.Update());
        Assert.Equal("Ping.json: \"Span\"", reuse.Fails("TW3105", "retired with 'Trace'"));
        Assert.Null(reuse.Update(acceptBreaks: true));
    }

    [Fact]
    public void AnUnstableVersionHasNotShipped()
    {
        string unstable = Schema.Replace("\"apiKey\": 7", "\"apiKey\": 7, \"latestVersionUnstable\": true", StringComparison.Ordinal);
        Assert.Empty(Project(unstable.Replace(Note, "", StringComparison.Ordinal)).Locked(Project(unstable).Update()).Diagnose());
    }

    [Fact]
    public void ASchemaThatIsGoneIsReportedInTheLock() =>
        Assert.StartsWith("wire.lock: schema Test.PingRequest", new TestProject().Locked(Shipped).Fails("TW3109", "is gone"));

    [Fact]
    public void ASchemaWithAnErrorIsNotTakenForGone() => Assert.Equal("TW1006", Assert.Single(Changed("int32", "int").Diagnose()).Id);

    private static TestProject Project(string schema) => new TestProject().Schema(schema, "Ping.json");

    private static TestProject Changed(string from, string to) => Project(Schema.Replace(from, to, StringComparison.Ordinal)).Locked(Shipped);
}
