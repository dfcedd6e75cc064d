namespace Tickwire.Tests.Clients;

/// <summary>Apache Kafka's Java clients. It takes a real broker to serve them, so they are as optional as it is.</summary>
internal sealed class JavaClient : KafkaClient
{
    private static readonly string? ClassPath = Environment.GetEnvironmentVariable("TICKWIRE_TEST_KAFKA_CLASSPATH");

    private static string[] Launch => ["-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", ClassPath, Path.Combine(Folder, "Java", "Play.java")];

    public override void Require()
    {
        Skip.If(string.IsNullOrEmpty(ClassPath), "This test needs Kafka's Java clients in TICKWIRE_TEST_KAFKA_CLASSPATH.");
        Needs.That(Shell.Has("java") && Shell.Has("javac"), "a JDK");
    }

    public override Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds) => PlayAsync(stage, rounds, "java", [.. Launch, "rounds"]);

    /// <summary>Runs another of the program's parts, and gives the lines that it prints.</summary>
    public async Task<string[]> RunAsync(Stage stage, string part)
    {
        Require();
        return Lines(await RunAsync("java", [.. Launch, part, stage.BootstrapServers, stage.Topic, stage.Group, .. stage.Entrance.Arguments]));
    }
}
