namespace Tickwire.Tests.Clients;

/// <summary>kcat, which takes one compression, partition and set of headers in a run.</summary>
internal sealed class Kcat : KafkaClient
{
    public override void Require() => Needs.That(Shell.Has("kcat"), "kcat");

    public override async Task<string[][]> PlayAsync(Stage stage, Sent[][] rounds)
    {
        // -F keeps the user's own settings out, and -Z makes an empty key or value null.
        string[] common = ["-F", "/dev/null", "-b", stage.BootstrapServers, "-Z", .. stage.Entrance.Settings.SelectMany(setting => new[] { "-X", $"{setting.Key}={setting.Value}" })];
        List<string[]> received = [];
        foreach (var round in rounds)
        {
            foreach (var run in round.GroupBy(record => (record.Codec, record.Partition, record.Headers)))
            {
                var headers = run.Key.Headers.Split(',').SelectMany(header => new[] { "-H", header });
                await RunAsync(
                    "kcat",
                    [.. common, "-P", "-t", stage.Topic, "-p", $"{run.Key.Partition}", "-X", $"compression.type={run.Key.Codec}", "-K", "|", .. headers],
                    string.Concat(run.Select(record => $"{record.Key}|{record.Value}\n")));
            }

            string[] settings = ["auto.offset.reset=earliest", "check.crcs=true", "fetch.wait.max.ms=20", "session.timeout.ms=6000", "heartbeat.interval.ms=500"];
            received.Add(Lines(await RunAsync(
                "kcat",
                [.. common, .. settings.SelectMany(setting => new[] { "-X", setting }), "-c", $"{round.Length}", "-f", @"%p|%o|%k|%s|%h\n", "-G", stage.Group, stage.Topic])));
        }

        return [.. received];
    }
}
