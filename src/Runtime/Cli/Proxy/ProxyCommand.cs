using System.CommandLine;
using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Tickwire.DevCluster;
using Tickwire.Proxy;

namespace Tickwire.Cli.Proxy;

/// <summary><c>tickwire proxy</c>.</summary>
internal static class ProxyCommand
{
    private const string Upstream = "KAFKA_BOOTSTRAP_SERVERS";
    private const string InlineCompletions = "DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS";

    public static Command Create(Terminal terminal)
    {
        var dev = new Option<bool>("--dev") { Description = "Put it in front of three embedded mock brokers, which keep records in memory." };
        var command = new Command("proxy", $"Runs a Kafka proxy in front of {Upstream}. The GATEWAY_ variables configure it.") { dev };
        command.SetAction(parsed =>
        {
            try
            {
                RunAsync(parsed.GetValue(dev), terminal).GetAwaiter().GetResult();
                return ExitCode.Success;
            }
            catch (ProxyConfigurationException error)
            {
                terminal.Error.WriteLine(error.Message);
                return ExitCode.CannotRun;
            }
        });
        return command;
    }

    private static async Task RunAsync(bool isDev, Terminal terminal)
    {
        // A frame is then sent on by the thread that saw it arrive, with no hop through the pool. The runtime reads this at its first socket.
        Environment.SetEnvironmentVariable(InlineCompletions, Environment.GetEnvironmentVariable(InlineCompletions) ?? "1");

        using var cluster = isDev ? new EmbeddedKafka() : null;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddInMemoryCollection([new("GATEWAY_MIN_BROKERID", isDev ? "1" : null)]).AddEnvironmentVariables();
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging")).AddFilter("Microsoft", LogLevel.Critical).AddSimpleConsole(console =>
            (console.SingleLine, console.UseUtcTimestamp, console.TimestampFormat) = (true, true, "yyyy-MM-ddTHH:mm:ss.fffZ "));
        var proxy = builder.AddKafkaProxy();
        if (cluster is not null)
        {
            builder.Configuration.AddInMemoryCollection([new(Upstream, cluster.BootstrapServers)]);
            proxy.AddInterceptor<MockVersions>(int.MaxValue);
        }

        using var host = builder.Build();
        await host.StartAsync();
        if (isDev)
        {
            terminal.Output.Write(Encoding.UTF8.GetBytes(Welcome(host.Services.GetRequiredService<KafkaProxy>())));
            terminal.Output.Flush();
        }

        await host.WaitForShutdownAsync();
    }

    private static string Welcome(KafkaProxy proxy) => $"""

        Three embedded brokers are behind the proxy. Connect with bootstrap.servers={proxy.BootstrapServers}

          echo hello | kcat -b {proxy.BootstrapServers} -P -t greetings
          kcat -b {proxy.BootstrapServers} -C -t greetings -e
          curl {proxy.AdminAddress}health/ready

        Ctrl+C stops it.

        """;
}
