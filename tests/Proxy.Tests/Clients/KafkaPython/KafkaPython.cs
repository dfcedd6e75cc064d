namespace Tickwire.Tests.Clients;

/// <summary>kafka-python, as the system's packages install it.</summary>
internal sealed class KafkaPython : KafkaClient
{
    public const string Python = "/usr/bin/python3";

    public override void Require() => Needs.That(
        File.Exists(Python) && Shell.Run(Folder, Python, "-c", "import kafka, lz4, snappy, zstandard").ExitCode == 0,
        $"{Python} with kafka-python, lz4, snappy and zstandard");

    public override Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds) =>
        PlayAsync(stage, rounds, Python, "-X", "utf8", Path.Combine(Folder, "KafkaPython", "play.py"));
}
