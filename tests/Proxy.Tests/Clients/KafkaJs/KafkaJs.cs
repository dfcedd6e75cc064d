namespace Tickwire.Tests.Clients;

/// <summary>KafkaJS, with a codec plugged in for each compression that it lacks.</summary>
internal sealed class KafkaJs : KafkaClient
{
    public override void Require() => Needs.That(
        Shell.Has("node") && Directory.Exists(Path.Combine(Folder, "KafkaJs", "node_modules")),
        "Node, and npm ci in tests/Proxy.Tests/Clients/KafkaJs");

    public override Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds) => PlayAsync(stage, rounds, "node", Path.Combine(Folder, "KafkaJs", "play.js"));
}
